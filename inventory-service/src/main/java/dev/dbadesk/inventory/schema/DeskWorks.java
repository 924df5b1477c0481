package dev.dbadesk.inventory.schema;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.events.ApplyBaselinePayload;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.Event;
import dev.dbadesk.events.FollowUpSucceeded;
import dev.dbadesk.events.RefreshPayload;
import dev.dbadesk.events.RefreshTablesPayload;
import dev.dbadesk.events.RestoreFolderPayload;
import dev.dbadesk.events.RollbackPayload;
import dev.dbadesk.events.StatusChanged;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;

/** What the desk has done on an instance that could change a schema. */
public final class DeskWorks {
  private static final Set<String> REPLACING =
      Set.of(RefreshPayload.KIND, RestoreFolderPayload.KIND);
  private static final List<String> KINDS =
      List.of(
          DeployPayload.KIND,
          RollbackPayload.KIND,
          RefreshTablesPayload.KIND,
          ApplyBaselinePayload.KIND,
          CloneAccessPayload.KIND,
          RefreshPayload.KIND,
          RestoreFolderPayload.KIND);

  /** Only the end of a withdrawal is told. */
  private static final Duration WITHDRAWAL = Duration.ofMinutes(1);

  private static final String RUNS =
      """
      SELECT r.kind, r.database, c.changed_at AS began,
        (SELECT min(e.changed_at) FROM status_change e
         WHERE e.request_id = r.id AND (e.run, e.stage) > (c.run, c.stage)) AS ended,
        ARRAY(SELECT s.name FROM step_outcome s
          WHERE r.kind = ANY(?) AND s.request_id = r.id AND s.run = c.run
            AND (s.status = 'succeeded' OR s.partly_applied)) AS restored
      FROM request r JOIN status_change c ON c.request_id = r.id AND c.status = 'running'
      WHERE r.target = ? AND (r.ended_at IS NULL OR r.ended_at >= ?) AND r.kind = ANY(?)
      """;

  private static final int SOON_SECONDS = 30;

  private DeskWorks() {}

  /** Also brings the next collection forward, so that later changes are told apart from these. */
  public static void record(Handle transaction, List<Event> events) {
    Set<String> changed = new HashSet<>();
    for (Event event : events) {
      if (event.data() instanceof FollowUpSucceeded done
          && done.request().kind().equals(CloneAccessPayload.KIND)) {
        transaction.execute(
            "INSERT INTO access_withdrawal (instance, at) VALUES (?, ?) ON CONFLICT DO NOTHING",
            done.request().target(),
            event.time());
        changed.add(done.request().target());
      } else if (event.data() instanceof StatusChanged change
          && change.status().ended()
          && KINDS.contains(change.request().kind())) {
        changed.add(change.request().target());
      }
    }
    if (!changed.isEmpty()) {
      transaction.execute(
          """
          UPDATE collection SET due_at = now() + make_interval(secs => ?) WHERE instance IN (
            SELECT instance FROM collection WHERE instance = ANY(?) AND due_at > now() + make_interval(secs => ?)
            FOR NO KEY UPDATE SKIP LOCKED)
          """,
          SOON_SECONDS,
          changed.toArray(String[]::new),
          SOON_SECONDS);
    }
  }

  static List<DeskWork> since(Handle handle, String instance, Instant since) {
    List<DeskWork> works = new ArrayList<>();
    handle
        .select(
            RUNS, REPLACING.toArray(String[]::new), instance, since, KINDS.toArray(String[]::new))
        .map((row, context) -> work(row))
        .forEach(work -> work.ifPresent(works::add));
    handle
        .select("SELECT at FROM access_withdrawal WHERE instance = ? AND at >= ?", instance, since)
        .mapTo(Instant.class)
        .forEach(
            at ->
                works.add(
                    new DeskWork(DeskWork.Effect.ACCESS, List.of(), at.minus(WITHDRAWAL), at)));
    return works;
  }

  private static Optional<DeskWork> work(ResultSet row) throws SQLException {
    String kind = row.getString("kind");
    Instant start = row.getTimestamp("began").toInstant();
    Instant end = row.getTimestamp("ended") == null ? null : row.getTimestamp("ended").toInstant();
    if (REPLACING.contains(kind)) {
      List<String> restored =
          end == null ? List.of() : List.of((String[]) row.getArray("restored").getArray());
      return end != null && restored.isEmpty()
          ? Optional.empty()
          : Optional.of(new DeskWork(DeskWork.Effect.REPLACES, restored, start, end));
    }
    String database = row.getString("database");
    return Optional.of(
        new DeskWork(
            kind.equals(CloneAccessPayload.KIND) ? DeskWork.Effect.ACCESS : DeskWork.Effect.SCRIPTS,
            database == null || DatabaseInfo.isSystem(database) ? List.of() : List.of(database),
            start,
            end));
  }
}
