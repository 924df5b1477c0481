package dev.dbadesk.inventory.recovery;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.estate.RecoveryObjectives.Objective;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.service.Wording;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Judges one database against its objectives.
 *
 * @param replicas when the history of each other replica was read; the epoch for never
 * @param historyComplete false while a long history is still being read
 */
record Verdict(
    LiveDatabase database,
    Objective objective,
    Reach reach,
    Proof proof,
    Map<String, Instant> replicas,
    boolean historyComplete,
    boolean production,
    Instant now) {
  static final String OVERDUE = "backup-overdue";
  static final String BROKEN = "log-chain-broken";
  static final String UNPROVED = "restore-unproved";

  Duration rpo() {
    return objective.rpoWith(database.needsLogBackups());
  }

  Standing standing() {
    if (isExempt()) {
      return Standing.EXEMPT;
    }
    List<Found> found = findings();
    if (found.stream()
        .anyMatch(each -> !each.check().equals(UNPROVED) && each.severity() != Severity.UNKNOWN)) {
      return Standing.AT_RISK;
    }
    if (found.stream().anyMatch(each -> each.severity() == Severity.UNKNOWN)) {
      return Standing.UNKNOWN;
    }
    return found.isEmpty() ? Standing.MET : Standing.UNPROVED;
  }

  List<Found> findings() {
    return isExempt()
        ? List.of()
        : Stream.of(overdue(), broken(), unproved()).flatMap(Optional::stream).toList();
  }

  private boolean isExempt() {
    return objective.ignore() || !database.inUse();
  }

  private Optional<Found> overdue() {
    Instant due = now.minus(rpo());
    if (reach.point() != null && !reach.point().isBefore(due)) {
      return Optional.empty();
    }
    if (!historyComplete) {
      return stillReading(OVERDUE);
    }
    String state =
        reach.point() != null
            ? "%s can be restored only to %s, and may lose at most %s. Back it up, and see why its schedule did not."
                .formatted(database.name(), time(reach.point()), length(rpo()))
            : reach.broken() != null
                ? reach.broken().message()
                : database.name()
                    + " has no backup on record since it was created or last restored. Take a full backup.";
    return found(
        OVERDUE,
        production && database.createdAt().isBefore(due) ? Severity.URGENT : Severity.WARNING,
        state
            + unreadSince(due)
                .map(
                    names ->
                        " The history of "
                            + names
                            + " has not been read lately, and may hold more.")
                .orElse(""));
  }

  private Optional<Found> broken() {
    Reach.Break broken = reach.broken();
    if (broken == null || reach.point() == null) {
      return Optional.empty();
    }
    if (!historyComplete) {
      return stillReading(BROKEN);
    }
    return unreadSince(requireNonNullElse(broken.before(), reach.point()))
        .map(
            names ->
                Found.unknown(
                    BROKEN,
                    database.name(),
                    "unknown, needs the latest backup history of "
                        + names
                        + ", which may hold a backup that is missing here."))
        .or(() -> found(BROKEN, production ? Severity.URGENT : Severity.WARNING, broken.message()));
  }

  private Optional<Found> unproved() {
    String name = database.name();
    Severity usual = production ? Severity.WARNING : Severity.INFO;
    if (proof.laterFailure() != null) {
      return found(
          UNPROVED,
          Severity.WARNING,
          "The last verification of %s did not pass: %s. Read its evidence."
              .formatted(name, proof.laterFailure()));
    }
    if (proof.at() == null) {
      return found(
          UNPROVED,
          usual,
          "No restore of " + name + " has been proved. Send a verify-backups request.");
    }
    if (proof.at().isBefore(now.minus(objective.provedWithin()))) {
      return found(
          UNPROVED,
          usual,
          "A restore of %s was last proved at %s, more than %s ago. Send a verify-backups request."
              .formatted(name, time(proof.at()), length(objective.provedWithin())));
    }
    if (objective.rto() != null
        && proof.restoreMillis() != null
        && proof.restoreMillis() > objective.rto().toMillis()) {
      return found(
          UNPROVED,
          Severity.WARNING,
          "The last proved restore of %s took %s, and may take at most %s."
              .formatted(name, Wording.duration(proof.restoreMillis()), length(objective.rto())));
    }
    return Optional.empty();
  }

  private Optional<String> unreadSince(Instant time) {
    return replicas.entrySet().stream()
        .filter(replica -> replica.getValue().isBefore(time))
        .map(Map.Entry::getKey)
        .sorted()
        .reduce((one, other) -> one + " and " + other);
  }

  private Optional<Found> stillReading(String check) {
    return found(
        check,
        Severity.UNKNOWN,
        "unknown: the instance's older backup history is still being read.");
  }

  private Optional<Found> found(String check, Severity severity, String message) {
    return Optional.of(new Found(check, database.name(), severity, message));
  }

  private static String time(Instant time) {
    return Wording.time(time, ZoneOffset.UTC);
  }

  private static String length(Duration length) {
    return length.equals(Duration.ofDays(length.toDays()))
        ? Wording.count(length.toDays(), "day")
        : Wording.duration(length.toMillis());
  }
}
