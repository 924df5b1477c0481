package dev.dbadesk.sandbox;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a RESTORING database has been given so far. Its tables are only made at recovery.
 *
 * @param tail the commits of a log that was restored in part, which the next log backup repeats
 */
record Redo(Lineage at, long micros, List<Commit> tail, Image image) {
  /** Where a restore is to stop: at a time, or at or before a mark or LSN. */
  record Stop(@Nullable Long micros, String mark, boolean before, long after) {
    static @Nullable Stop of(Session s, Clauses with) {
      with.refuseTogether("STOPAT", "STOPATMARK", "STOPBEFOREMARK");
      if (with.has("STOPAT")) {
        return new Stop(Moments.parse("STOPAT", with.text(s, "STOPAT")), "", false, 0);
      }
      String option = with.has("STOPBEFOREMARK") ? "STOPBEFOREMARK" : "STOPATMARK";
      long after = with.has("AFTER") ? Moments.parse("AFTER", with.text(s, "AFTER")) : 0;
      String mark = with.text(s, option);
      if (mark.matches("(?i)lsn:(?!\\d{1,25}$).*")) {
        throw SqlError.of(4334);
      }
      return with.has(option) ? new Stop(null, mark, with.has("STOPBEFOREMARK"), after) : null;
    }

    /** The LSN before which to stop, if the stop lies within this log. */
    OptionalLong within(BackupSet log, List<Commit> commits, long from) {
      if (micros != null) {
        long time = micros;
        return time > log.finish()
            ? OptionalLong.empty()
            : OptionalLong.of(
                commits.stream()
                    .filter(c -> c.micros() > time)
                    .mapToLong(Commit::lsn)
                    .findFirst()
                    .orElse(log.lastLsn()));
      }
      int beyond = before ? 0 : 1;
      if (Text.lower(mark).startsWith("lsn:")) {
        BigInteger lsn = new BigInteger(mark.substring(4));
        if (lsn.compareTo(BigInteger.valueOf(from)) < 0) {
          throw SqlError.of(4335);
        }
        return lsn.compareTo(BigInteger.valueOf(log.lastLsn())) < 0
            ? OptionalLong.of(lsn.longValue() + beyond)
            : OptionalLong.empty();
      }
      return commits.stream()
          .filter(c -> c.lsn() >= from && mark.equals(c.mark()) && c.micros() >= after)
          .mapToLong(c -> c.lsn() + beyond)
          .findFirst();
    }
  }

  /** After a full or differential backup. */
  static Redo of(BackupSet set, Image image) {
    Lineage source = set.lineage();
    Lineage at =
        source
            .on(source.fork())
            .at(set.lastLsn())
            .logFrom(set.origin().recovery().equals("SIMPLE") ? 0 : set.firstLsn());
    if (set.type().equals("D")) {
      at = at.basedOn(set.firstLsn(), set.flags().contains("IsCopyOnly") ? null : set.id());
    }
    return new Redo(at, set.finish(), List.of(), image);
  }

  /** Refuses a differential or log that does not follow. */
  void require(BackupSet set) {
    if (set.type().equals("I")) {
      if (!Objects.equals(at.baseId(), set.lineage().baseId()) || at.lsn() > set.lastLsn()) {
        throw SqlError.of(3136);
      }
    } else if (set.firstLsn() > at.lsn()) {
      throw SqlError.of(4305, set.firstLsn(), at.lsn());
    } else if (!at.fork().equals(set.forkAt(at.lsn()))) {
      throw SqlError.of(4330);
    } else if (set.lastLsn() < at.lsn()) {
      throw SqlError.of(4326, set.lastLsn(), at.lsn());
    }
  }

  /** After a log backup, applied up to but not including the LSN {@code end}. */
  Redo roll(BackupSet log, List<Commit> commits, long end) {
    boolean partial = end < log.lastLsn();
    List<Commit> before = commits.stream().filter(commit -> commit.lsn() < end).toList();
    Image rolled = image;
    long time = micros;
    for (Commit commit : before) {
      if (commit.lsn() >= at.lsn()) {
        // Rolling forward uses an image up, and the tail must stay as it is.
        rolled =
            rolled.then(
                partial ? Json.read(Json.write(commit.changes()), Image.class) : commit.changes());
        time = commit.micros();
      }
    }
    Lineage reached = at.on(log.forkAt(end)).at(end).logFrom(partial ? log.firstLsn() : end);
    return new Redo(reached, time, partial ? before : List.of(), rolled);
  }
}
