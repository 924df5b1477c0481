package dev.dbadesk.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventData;
import dev.dbadesk.events.EventType;
import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Topics;
import dev.dbadesk.messaging.trace.RequestTraces;
import dev.dbadesk.messaging.trace.TraceParent;
import io.opentelemetry.api.trace.SpanContext;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Sends events if, and only if, the transaction that holds the change they tell of commits. */
@Singleton
public class Outbox {

  private final String source;
  private final OutboxRelay relay;

  Outbox(@ConfigProperty(name = "quarkus.application.name") String service, OutboxRelay relay) {
    this.source = "/dbadesk/" + service;
    this.relay = relay;
  }

  public void publish(Handle transaction, EventData data) {
    publish(transaction, List.of(data));
  }

  public void publish(Handle transaction, List<? extends EventData> events) {
    if (events.isEmpty()) {
      return;
    }
    Instant now = Instant.now();
    Map<UUID, SpanContext> traces = new HashMap<>();
    for (EventData data : events) {
      SpanContext parent =
          traces.computeIfAbsent(data.requestId(), id -> traceOf(transaction, data));
      new OutboxRecord(
              EventType.of(data).topic(),
              data.key().getBytes(UTF_8),
              headers(data, now, parent),
              Event.announce(source, now, data).getBytes(UTF_8))
          .insert(transaction);
    }
    transaction.afterCommit(relay::wake);
  }

  private static SpanContext traceOf(Handle transaction, EventData data) {
    return data instanceof FindingChanged
        ? SpanContext.getInvalid()
        : RequestTraces.find(transaction, data.requestId());
  }

  private static String headers(EventData data, Instant now, SpanContext parent) {
    Map<String, String> values = new HashMap<>(Map.of("content-type", Event.CONTENT_TYPE));
    if (parent.isValid()) {
      values.put(TraceParent.HEADER, TraceParent.format(parent));
    }
    return Json.write(new OutboxRecord.Headers(values, Moment.of(data, now).orElse(null)));
  }

  void deadLetter(
      Handle transaction,
      byte @Nullable [] key,
      byte @Nullable [] body,
      Map<String, String> headers) {
    new OutboxRecord(
            Topics.DEAD_LETTERS, key, Json.write(new OutboxRecord.Headers(headers, null)), body)
        .insert(transaction);
    transaction.afterCommit(relay::wake);
  }
}
