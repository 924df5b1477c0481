package dev.dbadesk.portal.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.ZoneId;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LogRowTest {
  @Test
  void theSoughtTextIsMarkedInAnyCaseAndIsNoPattern() {
    assertThat(LogRow.pieces("A.* then a.*", "a.*"))
        .filteredOn(LogRow.Piece::found)
        .extracting(LogRow.Piece::text)
        .containsExactly("A.*", "a.*");
    assertThat(LogRow.pieces("whole", "")).containsExactly(new LogRow.Piece("whole", false));
  }

  @Test
  void theLinesAroundOneAreAskedForOnTheViewersClock() {
    ZoneId zone = ZoneId.of("Asia/Kolkata");
    Map<String, String> around =
        LogRow.of(JsonNodeFactory.instance.objectNode().put("at", "2026-12-20T10:00:30Z"), "", zone)
            .around()
            .parameters();
    assertThat(around)
        .containsEntry("from", "2026-12-20T15:28")
        .containsEntry("to", "2026-12-20T15:33");
    assertThat(Period.instant("2026-12-20T15:28", zone)).isEqualTo("2026-12-20T09:58:00Z");
  }
}
