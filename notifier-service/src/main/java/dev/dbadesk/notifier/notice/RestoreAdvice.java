package dev.dbadesk.notifier.notice;

import dev.dbadesk.events.RefreshPayload;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.RestoreFolderPayload;
import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.events.VerifyPayload;
import dev.dbadesk.service.Wording;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to know and to do when a request that restores databases did not succeed. */
final class RestoreAdvice {
  private static final int MAX_NAMED = 10;

  private RestoreAdvice() {}

  static boolean fits(RequestSummary request) {
    return Set.of(VerifyPayload.KIND, RefreshPayload.KIND, RestoreFolderPayload.KIND)
        .contains(request.kind());
  }

  /** A verification works only on scratch copies, so it never leaves anything to warn of. */
  static @Nullable String warning(RequestSummary request, List<DatabaseLine> databases) {
    List<String> names =
        databases.stream().filter(DatabaseLine::changed).map(DatabaseLine::name).toList();
    if (names.isEmpty() || request.kind().equals(VerifyPayload.KIND)) {
      return null;
    }
    return "%s%s may now be missing or unusable on %s: the work stopped after it had begun to replace what was there."
        .formatted(
            names.stream().limit(MAX_NAMED).collect(Collectors.joining(", ")),
            names.size() > MAX_NAMED
                ? " and " + Wording.number(names.size() - MAX_NAMED) + " more"
                : "",
            request.target());
  }

  static List<String> after(RequestSummary request, List<DatabaseLine> databases) {
    return Stream.concat(
            Stream.of(RestoreOutcome.values())
                .filter(outcome -> databases.stream().anyMatch(line -> line.is(outcome)))
                .map(RestoreAdvice::on)
                .flatMap(Optional::stream),
            Stream.of(again(request.kind(), !databases.isEmpty())))
        .toList();
  }

  private static Optional<String> on(RestoreOutcome outcome) {
    return Optional.ofNullable(
        switch (outcome) {
          case CORRUPT ->
              "Corrupt: do not rely on these backups. Run DBCC CHECKDB on the source now to learn whether the database itself is damaged, and keep its older backups until one has passed.";
          case CHECK_FAILED ->
              "Check failed: the backups restored, but the check gave no verdict, so nothing is proved.";
          case NO_USABLE_BACKUP ->
              "No usable backup: find the backups that the message names as missing, or take a full backup.";
          case RESTORE_FAILED ->
              "Restore failed: the message gives the cause, and the log has any statements that were sent.";
          case PASSED, RESTORED, ALREADY_RESTORED, SKIPPED -> null;
        });
  }

  private static String again(String kind, boolean reachedDatabases) {
    if (!reachedDatabases) {
      return "Mend the cause, if there is one, and send the request again.";
    }
    return switch (kind) {
      case VerifyPayload.KIND ->
          "Once the cause is mended, send a new request that names in \"databases\" those that did not pass. Any that passed stay proved.";
      case RefreshPayload.KIND ->
          "Once the cause is mended, send a new request that names in \"databases\" those that were not restored. Any that were restored are in place.";
      default ->
          "Once the cause is mended, send the request again. It passes over the databases that it has already restored.";
    };
  }
}
