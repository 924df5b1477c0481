package dev.dbadesk.inventory.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChainCheckTest {
  private static final Instant NOW = Instant.parse("2026-12-20T10:00:00.123456789Z");
  private static final Seals NO_KEY = new Seals(Optional.empty(), 1);
  private static final Seals KEY = new Seals(Optional.of("k".repeat(32)), 1);

  private final List<AuditEntry> log = chain(KEY, "a", "b", "c", "d");
  private final List<String> anchor = log.stream().map(AuditEntry::hash).toList();
  private final Head head = log.get(3).head();

  @Test
  void aSoundLogGivesItsHeadThoughTheAnchorLags() {
    assertThat(
            ChainCheck.of(log.iterator(), anchor.subList(0, 3).iterator(), KEY, log.get(1).head()))
        .isEqualTo(new ChainCheck.Result(true, 4, 3, 4, head.toString(), null));
    assertThat(Head.parse(head.toString())).isEqualTo(head);
  }

  @Test
  void anAlteredEntryIsNamed() {
    AuditEntry was = log.get(1);
    log.set(
        1,
        new AuditEntry(
            2,
            was.recordedAt(),
            was.content().by("another"),
            was.previous(),
            was.hash(),
            was.seal()));
    assertThat(fault(log, List.of(), NO_KEY, Head.START)).isEqualTo("2 altered");
  }

  @Test
  void aRemovedEntryIsNamed() {
    log.remove(0);
    assertThat(fault(log, List.of(), NO_KEY, Head.START)).isEqualTo("1 removed");
  }

  @Test
  void anInsertedEntryIsNamedThoughItsOwnHashIsRight() {
    log.add(2, AuditEntry.after(log.get(1).head(), fact("x"), NOW, NO_KEY));
    assertThat(fault(log, anchor, NO_KEY, Head.START)).isEqualTo("3 inserted");
    assertThat(fault(log, List.of(), NO_KEY, Head.START)).isEqualTo("3 inserted");
  }

  @Test
  void aLostEndShowsAgainstTheAnchorOrANotedHeadAndNotOtherwise() {
    List<AuditEntry> cut = log.subList(0, 2);
    assertThat(fault(cut, anchor, NO_KEY, Head.START)).isEqualTo("3 removed");
    assertThat(fault(cut, List.of(), NO_KEY, head)).isEqualTo("3 removed");
    assertThat(fault(List.of(), anchor, NO_KEY, Head.START)).isEqualTo("1 removed");
    assertThat(fault(cut, List.of(), KEY, Head.START)).isEqualTo("none");
  }

  @Test
  void aRewrittenChainShowsAgainstTheAnchorANotedHeadOrTheKey() {
    List<AuditEntry> forged = chain(NO_KEY, "a", "x", "c", "d");
    forged.set(0, log.get(0));
    assertThat(fault(forged, anchor, NO_KEY, Head.START)).isEqualTo("2 rewritten");
    assertThat(fault(forged, List.of(), NO_KEY, head)).isEqualTo("4 rewritten");
    assertThat(fault(forged, List.of(), KEY, Head.START)).isEqualTo("2 unsealed");
  }

  @Test
  void aKeyCanBeAddedToALogThatHasEntries() {
    List<AuditEntry> older = chain(NO_KEY, "a", "b");
    older.add(AuditEntry.after(older.get(1).head(), fact("c"), NOW, KEY));
    assertThat(fault(older, List.of(), new Seals(Optional.of("k".repeat(32)), 3), Head.START))
        .isEqualTo("none");
    assertThatThrownBy(() -> new Seals(Optional.of("short"), 1))
        .hasMessageContaining("at least 32");
  }

  @Test
  void theAnchorOnlyGrowsAndMendsALineCutShort(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("audit/hashes.txt");
    Anchor kept = new Anchor(file);
    assertThat(kept.extend(List.of(log.get(0).head(), log.get(1).head(), head))).isEqualTo(2);
    Files.writeString(file, "abc", StandardOpenOption.APPEND);
    assertThat(kept.extend(List.of(new Head(2, "f".repeat(64)), log.get(2).head(), head)))
        .isEqualTo(2);
    try (Stream<String> hashes = kept.hashes()) {
      assertThat(hashes.toList()).isEqualTo(anchor);
    }
  }

  private static String fault(
      List<AuditEntry> entries, List<String> hashes, Seals seals, Head noted) {
    ChainCheck.Fault fault =
        ChainCheck.of(entries.iterator(), hashes.iterator(), seals, noted).fault();
    return fault == null ? "none" : fault.seq() + " " + fault.problem().wire();
  }

  private static List<AuditEntry> chain(Seals seals, String... messages) {
    List<AuditEntry> entries = new ArrayList<>();
    for (String message : messages) {
      entries.add(
          AuditEntry.after(
              entries.isEmpty() ? Head.START : entries.get(entries.size() - 1).head(),
              fact(message),
              NOW,
              seals));
    }
    return entries;
  }

  private static Fact fact(String message) {
    return Fact.of(
        AuditAction.SUBMITTED,
        Subject.named(new UUID(0, 1), "tag", "qa-1", null),
        message,
        NOW,
        message);
  }
}
