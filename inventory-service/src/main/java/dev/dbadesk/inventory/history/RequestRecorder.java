package dev.dbadesk.inventory.history;

import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.Change;
import dev.dbadesk.events.Event;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.WireName;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jdbi.v3.core.Handle;

/** Keeps each request's status and timeline, in whatever order the changes arrive. */
public final class RequestRecorder {
  private record Standing(int run, RequestStatus status) {}

  private RequestRecorder() {}

  public static void record(Handle transaction, List<Event> events) {
    for (Event event : events) {
      if (event.data() instanceof StatusChanged change) {
        Instant at = event.time();
        if (!insert(transaction, change, at)) {
          update(transaction, change, at);
        }
        transaction.execute(
            """
            INSERT INTO status_change (request_id, event_id, changed_at, run, stage, status, message, log_sha256)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING
            """,
            change.requestId(),
            event.id(),
            at,
            change.run(),
            change.status().stage(),
            change.status().wire(),
            StoredText.of(change.message()),
            change.artifacts().stream()
                .filter(file -> file.name().equals(Artifact.LOG))
                .map(Artifact::sha256)
                .findFirst()
                .orElse(null));
      }
    }
  }

  private static boolean insert(Handle transaction, StatusChanged change, Instant at) {
    RequestSummary request = change.request();
    Change control = Objects.requireNonNullElse(request.change(), Change.NONE);
    return transaction
            .createUpdate(
                """
                INSERT INTO request (id, kind, tag, target, environment, database, requestor, submitted_by,
                  channel, submitted_at, checksum, resumes, run, status, message, started_at, ended_at, source,
              ticket, override_reason, promoted_from, part_of)
                VALUES (:id, :kind, :tag, :target, :environment, :database, :requestor, :submittedBy,
                  :channel, :submittedAt, :checksum, CAST(:resumes AS uuid), :run, :status, :message,
                  :startedAt, :endedAt, :source, :ticket, :override, CAST(:promotedFrom AS uuid), CAST(:partOf AS uuid))
                ON CONFLICT DO NOTHING
                """)
            .bind("id", change.requestId())
            .bind("kind", request.kind())
            .bind("tag", StoredText.of(request.tag()))
            .bind("target", request.target())
            .bind("environment", request.environment())
            .bind("database", StoredText.of(request.database()))
            .bind("requestor", request.requestor())
            .bind("submittedBy", request.submittedBy())
            .bind("channel", request.channel().wire())
            .bind("submittedAt", request.submittedAt())
            .bind("checksum", request.checksum())
            .bind("resumes", request.resumes())
            .bind("source", request.source())
            .bind("ticket", StoredText.of(control.ticket()))
            .bind("override", StoredText.of(control.overrideReason()))
            .bind("promotedFrom", control.promotedFrom())
            .bind("partOf", request.partOf())
            .bind("run", change.run())
            .bind("status", change.status().wire())
            .bind("message", StoredText.of(change.message()))
            .bind("startedAt", change.status() == RequestStatus.RUNNING ? at : null)
            .bind("endedAt", change.status().ended() ? at : null)
            .execute()
        == 1;
  }

  private static void update(Handle transaction, StatusChanged change, Instant at) {
    Standing standing =
        transaction
            .select("SELECT run, status FROM request WHERE id = ? FOR UPDATE", change.requestId())
            .map(
                (row, context) ->
                    new Standing(
                        row.getInt(1),
                        WireName.find(RequestStatus.class, row.getString(2)).orElseThrow()))
            .one();
    if (change.supersedes(standing.run(), standing.status())) {
      transaction.execute(
          "UPDATE request SET run = ?, status = ?, message = ?, ended_at = ? WHERE id = ?",
          change.run(),
          change.status().wire(),
          StoredText.of(change.message()),
          change.status().ended() ? at : null,
          change.requestId());
    }
    if (change.status() == RequestStatus.RUNNING) {
      transaction.execute(
          "UPDATE request SET started_at = least(started_at, ?) WHERE id = ?",
          at,
          change.requestId());
    }
  }
}
