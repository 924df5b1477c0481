package dev.dbadesk.inventory.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.events.Severity;
import dev.dbadesk.tsql.InlineScript;
import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CheckFileTest {
  private static CheckFile parse(String text) throws IOException, CheckFailure {
    return CheckFile.of(InlineScript.batches("a.sql", text), Set.of("prod", "qa-1")::contains);
  }

  @Test
  void theOpeningCommentsSayHowAndWhereItRuns() throws Exception {
    CheckFile file =
        parse(
            "-- Orders that are stuck\r\n--dbadesk: Severity = URGENT\r\n/* dbadesk: database [Sales EU] */\r\n-- dbadesk: on prod, qa-1\r\nSELECT 1\r\n-- dbadesk: severity info");
    assertThat(file.severity()).isEqualTo(Severity.URGENT);
    assertThat(file.database()).isEqualTo("Sales EU");
    assertThat(file.targets()).containsExactly("prod", "qa-1");
  }

  @Test
  void aMistypedHeaderNeverPassesAsUnset() {
    assertThatThrownBy(() -> parse("-- dbadesk: severty urgent\nSELECT 1"))
        .hasMessageContaining("is not understood");
    assertThatThrownBy(() -> parse("-- dbadesk: severity high\nSELECT 1"))
        .hasMessageContaining("'high'");
    assertThatThrownBy(() -> parse("-- dbadesk: on prdo\nSELECT 1")).hasMessageContaining("'prdo'");
    assertThatThrownBy(() -> parse(" \n")).hasMessageContaining("empty");
  }
}
