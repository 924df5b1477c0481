package dev.dbadesk.inventory.audit;

import dev.dbadesk.events.WireName;
import java.util.Iterator;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Follows the chain from its start to its first fault, holding two entries at a time. */
public final class ChainCheck {
  /** What was done to the log. */
  public enum Damage implements WireName {
    ALTERED,
    REMOVED,
    INSERTED,
    REWRITTEN,
    UNSEALED
  }

  /** The first entry that is not as it was written. */
  public record Fault(long seq, Damage problem, String message) {}

  /**
   * What a verification found. Its counts are of the sound entries before any fault.
   *
   * @param head for the auditor to note; only a valid log has one
   * @param anchored how many were also compared with the anchor
   * @param sealed how many had their seal checked
   */
  @Schema(name = "AuditVerification")
  public record Result(
      boolean valid,
      long entries,
      long anchored,
      long sealed,
      @Nullable String head,
      @Nullable Fault fault) {}

  private final Iterator<String> anchor;
  private final Seals seals;
  private final Head noted;
  private Head reached = Head.START;
  private long anchored;
  private long sealed;

  private ChainCheck(Iterator<String> anchor, Seals seals, Head noted) {
    this.anchor = anchor;
    this.seals = seals;
    this.noted = noted;
  }

  static Result of(Iterator<AuditEntry> entries, Iterator<String> anchor, Seals seals, Head noted) {
    ChainCheck check = new ChainCheck(anchor, seals, noted);
    Fault fault = check.follow(entries);
    return new Result(
        fault == null,
        check.reached.seq(),
        check.anchored,
        check.sealed,
        fault == null ? check.reached.toString() : null,
        fault);
  }

  private @Nullable Fault follow(Iterator<AuditEntry> entries) {
    AuditEntry entry = entries.hasNext() ? entries.next() : null;
    while (entry != null) {
      AuditEntry next = entries.hasNext() ? entries.next() : null;
      String kept = anchor.hasNext() ? anchor.next() : null;
      Fault fault = faultOf(entry, kept);
      if (fault != null) {
        return next != null && reached.hash().equals(next.previous()) ? inserted(entry) : fault;
      }
      reached = entry.head();
      anchored += kept == null ? 0 : 1;
      sealed += seals.cover(entry.seq()) ? 1 : 0;
      entry = next;
    }
    return anchor.hasNext() || noted.seq() > reached.seq()
        ? fault(
            Damage.REMOVED,
            "and any after it were removed from the end: "
                + (anchor.hasNext() ? "the anchor" : "the head that you gave")
                + " goes further than the log.")
        : null;
  }

  private @Nullable Fault faultOf(AuditEntry entry, @Nullable String kept) {
    if (entry.seq() <= reached.seq()) {
      return inserted(entry);
    }
    if (entry.seq() > reached.seq() + 1) {
      return fault(Damage.REMOVED, "is missing. The next in the log is " + entry.seq() + ".");
    }
    if (!entry.hashOfContent().equals(entry.hash())) {
      return fault(Damage.ALTERED, "does not match its hash.");
    }
    if (kept != null && !kept.equals(entry.hash())) {
      return fault(
          Damage.REWRITTEN,
          "is not the one in the anchor. It was rewritten, or removed and its place taken.");
    }
    if (!reached.hash().equals(entry.previous())) {
      return fault(
          Damage.REWRITTEN, "does not follow from the one before. One of the two was rewritten.");
    }
    if (seals.cover(entry.seq()) && !Objects.equals(seals.of(entry.hash()), entry.seal())) {
      return fault(
          Damage.UNSEALED,
          "has no seal of the desk's key. It is forged, or older than the key: see DBADESK_AUDIT_SEALED_FROM.");
    }
    if (entry.seq() == noted.seq() && !entry.head().equals(noted)) {
      return fault(
          Damage.REWRITTEN,
          "does not have the hash that you gave. It, or one before it, was rewritten.");
    }
    return null;
  }

  private static Fault inserted(AuditEntry entry) {
    return new Fault(
        entry.seq(),
        Damage.INSERTED,
        "Entry " + entry.seq() + " was inserted: the chain does not pass through it.");
  }

  private Fault fault(Damage problem, String rest) {
    return new Fault(reached.seq() + 1, problem, "Entry " + (reached.seq() + 1) + " " + rest);
  }
}
