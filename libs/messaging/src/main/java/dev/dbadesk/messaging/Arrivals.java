package dev.dbadesk.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.events.Event;
import dev.dbadesk.messaging.trace.Activity;
import dev.dbadesk.messaging.trace.RequestTraces;
import dev.dbadesk.messaging.trace.TraceParent;
import dev.dbadesk.messaging.trace.Traces;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jdbi.v3.core.Handle;

/** The spans of one batch of the inbox, each in the trace that its own record names. */
final class Arrivals {
  private record Arrival(Moment moment, Activity activity, boolean traced) {}

  private final Traces traces;
  private final Map<UUID, Arrival> byEvent = new LinkedHashMap<>();
  private List<Arrival> stored = List.of();

  Arrivals(Traces traces) {
    this.traces = traces;
  }

  void add(ConsumerRecord<byte[], byte[]> record, Event event) {
    Moment.of(event.data(), Instant.now())
        .ifPresent(
            moment -> {
              Header header = record.headers().lastHeader(TraceParent.HEADER);
              SpanContext parent =
                  TraceParent.parse(
                      header == null || header.value() == null
                          ? null
                          : new String(header.value(), UTF_8));
              byEvent.putIfAbsent(
                  event.id(),
                  new Arrival(
                      moment,
                      moment.begin(traces, SpanKind.CONSUMER, record.topic(), parent),
                      parent.isValid()));
            });
  }

  /**
   * Stores where the traces of the events not seen before go on. One without a trace displaces
   * none.
   */
  void store(Handle transaction, List<Event> fresh) {
    stored = fresh.stream().map(Event::id).filter(byEvent::containsKey).map(byEvent::get).toList();
    Map<UUID, SpanContext> latest = new HashMap<>();
    stored.stream()
        .filter(Arrival::traced)
        .forEach(arrival -> latest.put(arrival.moment().requestId(), arrival.activity().context()));
    RequestTraces.store(transaction, latest);
  }

  /**
   * Only now are the spans ended, and so exported: a repeat or a batch that was undone leaves none.
   */
  void committed() {
    for (Arrival arrival : stored) {
      arrival.moment().log(arrival.activity(), "received");
      arrival.activity().close();
    }
  }

  void failed(RuntimeException cause) {
    for (Arrival arrival : byEvent.values()) {
      arrival.activity().fail(cause.getClass().getName());
      arrival.activity().close();
    }
  }
}
