package dev.dbadesk.inventory.history;

import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.Change;
import dev.dbadesk.events.Event;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.WireName;
import dev.dbadesk.messaging.PlainJdbc;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Keeps each request's status and timeline, in whatever order the changes arrive. */
public final class RequestRecorder {
  private static final String INSERT =
      """
      INSERT INTO request (id, kind, tag, target, environment, database, requestor, submitted_by,
        channel, submitted_at, checksum, resumes, source, ticket, override_reason, promoted_from, part_of,
        run, status, message, started_at, ended_at)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
      ON CONFLICT DO NOTHING
      """;

  private static final String TIMELINE =
      """
      INSERT INTO status_change (request_id, event_id, changed_at, run, stage, status, message, log_sha256)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING
      """;

  private record Standing(int run, RequestStatus status) {}

  private RequestRecorder() {}

  public static void record(Handle transaction, List<Event> events) {
    List<Event> changes =
        events.stream().filter(event -> event.data() instanceof StatusChanged).toList();
    int[] inserted =
        PlainJdbc.batch(
            transaction, INSERT, changes.stream().map(RequestRecorder::requestRow).toList());
    for (int i = 0; i < changes.size(); i++) {
      if (inserted[i] != 1) {
        update(transaction, (StatusChanged) changes.get(i).data(), changes.get(i).time());
      }
    }
    PlainJdbc.batch(
        transaction, TIMELINE, changes.stream().map(RequestRecorder::timelineRow).toList());
  }

  private static List<@Nullable Object> requestRow(Event event) {
    StatusChanged change = (StatusChanged) event.data();
    RequestSummary request = change.request();
    Change control = Objects.requireNonNullElse(request.change(), Change.NONE);
    return Arrays.asList(
        change.requestId(),
        request.kind(),
        StoredText.of(request.tag()),
        request.target(),
        request.environment(),
        StoredText.of(request.database()),
        request.requestor(),
        request.submittedBy(),
        request.channel().wire(),
        request.submittedAt(),
        request.checksum(),
        request.resumes(),
        request.source(),
        StoredText.of(control.ticket()),
        StoredText.of(control.overrideReason()),
        control.promotedFrom(),
        request.partOf(),
        change.run(),
        change.status().wire(),
        StoredText.of(change.message()),
        change.status() == RequestStatus.RUNNING ? event.time() : null,
        change.status().ended() ? event.time() : null);
  }

  private static List<@Nullable Object> timelineRow(Event event) {
    StatusChanged change = (StatusChanged) event.data();
    return Arrays.asList(
        change.requestId(),
        event.id(),
        event.time(),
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

  private static void update(Handle transaction, StatusChanged change, Instant at) {
    Standing standing =
        PlainJdbc.first(
                transaction,
                row ->
                    new Standing(
                        row.getInt(1),
                        WireName.find(RequestStatus.class, row.getString(2)).orElseThrow()),
                "SELECT run, status FROM request WHERE id = ? FOR UPDATE",
                change.requestId())
            .orElseThrow();
    if (change.supersedes(standing.run(), standing.status())) {
      PlainJdbc.update(
          transaction,
          "UPDATE request SET run = ?, status = ?, message = ?, ended_at = ? WHERE id = ?",
          change.run(),
          change.status().wire(),
          StoredText.of(change.message()),
          change.status().ended() ? at : null,
          change.requestId());
    }
    if (change.status() == RequestStatus.RUNNING) {
      PlainJdbc.update(
          transaction,
          "UPDATE request SET started_at = least(started_at, ?) WHERE id = ?",
          at,
          change.requestId());
    }
  }
}
