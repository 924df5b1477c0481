package dev.dbadesk.portal.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ChartTest {
  private static final Instant NOW = Instant.parse("2026-03-02T00:00:00Z");

  @Test
  void aGapThatBeganBeforeThePeriodAndIsNotMendedCoversAllOfIt() throws Exception {
    Chart chart =
        chart(
            """
        {"backups": [{"finishedAt": "2026-02-01T00:00:00Z"}, {"finishedAt": "2026-03-01T06:00:00Z"}],
         "gaps": [{"from": "2026-01-01T00:00:00Z", "to": "2026-01-02T00:00:00Z"}, {"from": "2026-02-01T00:00:00Z"}],
         "database": {"restorableTo": "2026-03-01T18:00:00Z", "lastProofAt": "2026-02-01T00:00:00Z"}}
        """,
            Duration.ofDays(1));

    assertThat(chart.points()).extracting(Chart.Point::x).containsExactly("25.00%");
    assertThat(chart.gaps()).containsExactly(new Chart.Span("0.00%", "100.00%"));
    assertThat(chart.exposed()).isEqualTo(new Chart.Span("75.00%", "25.00%"));
    assertThat(chart.proof()).isNull();
  }

  @Test
  void whereNothingRestoresTheWholePeriodIsExposed() throws Exception {
    assertThat(chart("{}", null).exposed()).isEqualTo(new Chart.Span("0.00%", "100.00%"));
  }

  @Test
  void aBackupFromAClockThatIsAheadIsStillDrawn() throws Exception {
    assertThat(chart("{\"backups\": [{\"finishedAt\": \"2026-03-02T01:00:00Z\"}]}", null).points())
        .hasSize(1);
  }

  @Test
  void ticksAreRoundTimesOnTheViewersClock() {
    assertThat(new Axis(NOW, NOW.plus(Duration.ofDays(1)), ZoneId.of("Asia/Kolkata")).ticks())
        .extracting(Axis.Tick::label)
        .containsExactly("12:00", "18:00", "3 Mar");
  }

  private static Chart chart(String timeline, @Nullable Duration length)
      throws JsonProcessingException {
    return Chart.of(new ObjectMapper().readTree(timeline), length, NOW, ZoneOffset.UTC);
  }
}
