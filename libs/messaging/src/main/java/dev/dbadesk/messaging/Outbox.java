package dev.dbadesk.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventData;
import dev.dbadesk.events.EventType;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Topics;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Sends events if, and only if, the transaction that holds the change they tell of commits. */
@Singleton
public class Outbox {

  private static final String EVENT_HEADERS =
      Json.write(new OutboxRecord.Headers(Map.of("content-type", Event.CONTENT_TYPE)));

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
    OutboxRecord.insert(
        transaction,
        events.stream()
            .map(
                data ->
                    new OutboxRecord(
                        EventType.of(data).topic(),
                        data.key().getBytes(UTF_8),
                        EVENT_HEADERS,
                        new Event(idOf(data), source, now, data).toJson().getBytes(UTF_8)))
            .toList());
    transaction.afterCommit(relay::wake);
  }

  /**
   * The same fact has the same id, so one that is written twice across a lost commit or a takeover
   * is read once.
   */
  private static UUID idOf(EventData data) {
    return UUID.nameUUIDFromBytes((EventType.of(data).type() + Json.write(data)).getBytes(UTF_8));
  }

  void deadLetter(
      Handle transaction,
      byte @Nullable [] key,
      byte @Nullable [] body,
      Map<String, String> headers) {
    OutboxRecord.insert(
        transaction,
        List.of(
            new OutboxRecord(
                Topics.DEAD_LETTERS, key, Json.write(new OutboxRecord.Headers(headers)), body)));
    transaction.afterCommit(relay::wake);
  }
}
