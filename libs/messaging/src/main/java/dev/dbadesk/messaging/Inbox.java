package dev.dbadesk.messaging;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventType;
import dev.dbadesk.messaging.trace.Traces;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleConsumer;
import org.jdbi.v3.core.Jdbi;

/**
 * Hands each event to the service once. A record that cannot be read or stored is set aside and
 * stops nothing.
 */
@Singleton
public class Inbox {
  private static final Logger LOG = Logger.getLogger(Inbox.class);

  /**
   * A dead letter that Kafka refused as too large would block the outbox; its origin still finds
   * the whole.
   */
  private static final int MAX_DEAD_LETTER_BYTES = 900_000;

  private static final int MAX_KEY_BYTES = 1_000;

  private record Delivery(ConsumerRecord<byte[], byte[]> record, Event event) {}

  private final Jdbi jdbi;
  private final EventHandler handler;
  private final Outbox outbox;
  private final Traces traces;
  private final MeterRegistry metrics;
  private final String service;
  private volatile boolean stopping;

  Inbox(
      Jdbi jdbi,
      EventHandler handler,
      Outbox outbox,
      Traces traces,
      MeterRegistry metrics,
      @ConfigProperty(name = "quarkus.application.name") String service) {
    this.jdbi = jdbi;
    this.handler = handler;
    this.outbox = outbox;
    this.traces = traces;
    this.metrics = metrics;
    this.service = service;
  }

  void stop(@Observes ShutdownEvent event) {
    stopping = true;
  }

  @Incoming("inbox")
  @Blocking
  public void receive(ConsumerRecords<byte[], byte[]> records) {
    List<Delivery> wanted = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      try {
        Event.parse(requireNonNullElse(record.value(), new byte[0]))
            .filter(
                event ->
                    EventType.of(event.data()).topic().equals(record.topic())
                        && handler.wants(event.data()))
            .ifPresent(event -> wanted.add(new Delivery(record, event)));
      } catch (IllegalArgumentException e) {
        setAside(record, e);
      }
    }
    if (!wanted.isEmpty()) {
      deliver(wanted);
    }
  }

  private void deliver(List<Delivery> deliveries) {
    Arrivals arrivals = new Arrivals(traces);
    deliveries.forEach(delivery -> arrivals.add(delivery.record(), delivery.event()));
    try {
      commit(
          transaction -> {
            List<Event> fresh =
                markSeen(transaction, deliveries.stream().map(Delivery::event).toList());
            arrivals.store(transaction, fresh);
            if (!fresh.isEmpty()) {
              handler.handle(transaction, fresh);
            }
          });
      arrivals.committed();
    } catch (RuntimeException e) {
      if (stopping || Database.isOutage(e)) {
        throw e;
      }
      if (deliveries.size() == 1) {
        arrivals.failed(e);
        setAside(deliveries.get(0).record(), e);
      } else {
        deliveries.forEach(delivery -> deliver(List.of(delivery)));
      }
    }
  }

  static List<Event> markSeen(Handle transaction, List<Event> events) {
    Set<UUID> fresh =
        transaction
            .createQuery(
                "INSERT INTO inbox (event_id) SELECT unnest(:ids) ON CONFLICT DO NOTHING RETURNING event_id")
            .bindArray("ids", UUID.class, events.stream().map(Event::id).toList())
            .mapTo(UUID.class)
            .collect(Collectors.toCollection(HashSet::new));
    return events.stream().filter(event -> fresh.remove(event.id())).toList();
  }

  private void setAside(ConsumerRecord<byte[], byte[]> record, RuntimeException cause) {
    String origin = record.topic() + "/" + record.partition() + "/" + record.offset();
    // A parser's message can quote the record, so only the dead letter holds it and not the log.
    LOG.errorf("Record %s goes to the dead-letter topic: %s", origin, cause.getClass().getName());
    String reason = DeadLetterRow.reasonOf(cause);
    Map<String, String> headers =
        Map.of(
            "dead-letter-origin",
            origin,
            "dead-letter-service",
            service,
            "dead-letter-reason",
            reason);
    byte[] body =
        record.value() == null || record.value().length <= MAX_DEAD_LETTER_BYTES
            ? record.value()
            : Arrays.copyOf(record.value(), MAX_DEAD_LETTER_BYTES);
    byte[] key = record.serializedKeySize() <= MAX_KEY_BYTES ? record.key() : null;
    commit(
        transaction -> {
          DeadLetterRow.insert(transaction, record, origin, reason);
          outbox.deadLetter(transaction, key, body, headers);
        });
    metrics.counter("dbadesk.dead.letters").increment();
  }

  private void commit(HandleConsumer<RuntimeException> work) {
    Outages.outlast(() -> jdbi.inTransaction(work.asCallback()), () -> stopping);
  }
}
