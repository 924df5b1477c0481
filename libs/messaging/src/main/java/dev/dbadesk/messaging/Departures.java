package dev.dbadesk.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.events.Json;
import dev.dbadesk.messaging.trace.Activity;
import dev.dbadesk.messaging.trace.TraceParent;
import dev.dbadesk.messaging.trace.Traces;
import io.opentelemetry.api.trace.SpanKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The spans of one batch of the outbox, each from the writing of its event until Kafka has it. */
final class Departures {
  private record Departure(Moment moment, Activity activity) {}

  private final Traces traces;
  private final List<Departure> departures = new ArrayList<>();

  Departures(Traces traces) {
    this.traces = traces;
  }

  ProducerRecord<byte[], byte[]> add(OutboxRecord stored) {
    OutboxRecord.Headers headers = Json.read(stored.headers(), OutboxRecord.Headers.class);
    Map<String, String> values = new HashMap<>(headers.values());
    Moment moment = headers.moment();
    if (moment != null) {
      Activity activity =
          moment.begin(
              traces,
              SpanKind.PRODUCER,
              stored.topic(),
              TraceParent.parse(values.get(TraceParent.HEADER)));
      departures.add(new Departure(moment, activity));
      values.put(TraceParent.HEADER, TraceParent.format(activity.context()));
    }
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(stored.topic(), stored.key(), stored.body());
    values.forEach((name, value) -> record.headers().add(name, value.getBytes(UTF_8)));
    return record;
  }

  void acknowledged() {
    for (Departure departure : departures) {
      departure.moment().log(departure.activity(), "sent");
      departure.activity().close();
    }
  }
}
