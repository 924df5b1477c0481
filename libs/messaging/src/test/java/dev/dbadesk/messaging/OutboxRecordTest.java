package dev.dbadesk.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.events.Json;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class OutboxRecordTest {
  @Test
  void headersStoredBeforeTracesStillOpen() {
    assertThat(Json.read("{\"values\":{\"a\":\"b\"}}", OutboxRecord.Headers.class))
        .isEqualTo(new OutboxRecord.Headers(Map.of("a", "b"), null));
  }

  @Test
  void aMomentIsStoredWithItsHeaders() {
    OutboxRecord.Headers headers =
        new OutboxRecord.Headers(
            Map.of(), new Moment(UUID.randomUUID(), "request.dispatched.v1", null, Instant.EPOCH));
    assertThat(Json.read(Json.write(headers), OutboxRecord.Headers.class)).isEqualTo(headers);
  }
}
