package dev.dbadesk.restoreplan;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One backup, as msdb or its own header describes it. Times are on the source's clock.
 *
 * @param differentialBaseId the id of the full that a differential builds on
 * @param bulkLogged holds minimally logged changes, so a restore cannot stop inside it
 */
public record BackupSet(
    String id,
    String database,
    BackupType type,
    Lsns lsns,
    Forks forks,
    @Nullable String differentialBaseId,
    boolean copyOnly,
    boolean damaged,
    boolean bulkLogged,
    LocalDateTime start,
    LocalDateTime finish,
    Media media) {
  public BackupSet withMedia(Media other) {
    return new BackupSet(
        id,
        database,
        type,
        lsns,
        forks,
        differentialBaseId,
        copyOnly,
        damaged,
        bulkLogged,
        start,
        finish,
        other);
  }

  /** Why it cannot be restored, worded to follow {@link #describe}. */
  public Optional<String> fault() {
    if (damaged) {
      return Optional.of("is marked as damaged");
    }
    return lsns.first().isAfter(lsns.last())
        ? Optional.of("ends at an LSN before its first")
        : media.fault();
  }

  /** Names it in a message. */
  public String describe() {
    return "%s backup %s (finished %s)"
        .formatted(
            type.name().toLowerCase(Locale.ROOT),
            id,
            DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(finish));
  }

  /** The part of a log before an LSN. */
  BackupSet cutAt(Lsn end) {
    Lsns part =
        new Lsns(
            lsns.first(), end, lsns.checkpoint(), lsns.databaseBackup(), lsns.differentialBase());
    return new BackupSet(
        id,
        database,
        type,
        part,
        forks,
        differentialBaseId,
        copyOnly,
        damaged,
        bulkLogged,
        start,
        finish,
        media);
  }

  boolean isUsable() {
    return fault().isEmpty();
  }

  boolean isLog() {
    return type == BackupType.LOG;
  }
}
