package dev.dbadesk.intake.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.events.RestoreTo;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.Problem;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestoreFieldsTest {
  private static Fields typed(String field, String text) {
    return Fields.ofText(Map.of(field, text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sales, Old Sales",
        "Sales,Old Sales,",
        "Sales; Old Sales; Sales",
        "[\"Sales\", \"Old Sales\"]",
        "\"Sales\", \"Old Sales\"",
        "[Sales], [Old Sales]",
        "Sales],[Old Sales"
      })
  void aListIsReadHoweverItIsTyped(String text) {
    assertThat(RestoreFields.databases(typed("Databases", text)))
        .containsExactly("Sales", "Old Sales");
  }

  @Test
  void anArrayKeepsOddNamesWhole() {
    assertThat(RestoreFields.databases(Fields.ofJson("{\"databases\": [\"a,b\", \"[c]\"]}")))
        .containsExactly("a,b", "[c]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      " , " | must be a list of names
      [""] | must be a list of names
      ["a", null] | must be a list of names
      {"a": 1} | must be a list of names
      ["a\\nb"] | control character
      ["Sales", "MSDB "] | system database
      """)
  void aFaultyListIsRefusedAndNeverMeansAll(String json, String cause) {
    assertThatThrownBy(
            () -> RestoreFields.databases(Fields.ofJson("{\"databases\": " + json + "}")))
        .isInstanceOf(Problem.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"5001, 1", "3000, 120"})
  void aListThatWouldNotFitAnEventIsRefused(int count, int length) {
    String names =
        IntStream.range(0, count)
            .mapToObj(at -> "d".repeat(length) + at)
            .collect(Collectors.joining(","));
    assertThatThrownBy(() -> RestoreFields.databases(typed("databases", names)))
        .hasMessageContaining("over the limit");
  }

  @Test
  void aTimeIsOnTheSourcesClockUnlessItHasAnOffset() {
    assertThat(RestoreFields.restoreTo(typed("restoreTo", "Latest"))).isNull();
    assertThat(RestoreFields.restoreTo(typed("restoreTo", "31 Oct 2027 02:30:00.25")))
        .isEqualTo(
            new RestoreTo(LocalDateTime.parse("2027-10-31T02:30:00.250"), null, null, false));
    assertThat(RestoreFields.restoreTo(typed("restoreTo", "2027-10-31T02:30+02:00")))
        .isEqualTo(new RestoreTo(null, Instant.parse("2027-10-31T00:30:00Z"), null, false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"mark": "V 7"} | false
      {"mark": "V 7", "before": true} | true
      "{\\"mark\\": \\"V 7\\", \\"before\\": true}" | true
      "mark:V 7" | false
      "Mark V 7" | false
      "before-mark: V 7" | true
      "before mark = V 7" | true
      """)
  void aMarkIsAnObjectOrText(String json, boolean before) {
    assertThat(RestoreFields.restoreTo(Fields.ofJson("{\"restoreTo\": " + json + "}")))
        .isEqualTo(new RestoreTo(null, null, "V 7", before));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "01/02/2027 10:00" | day first or month first
      "2027-01-31" | the start or the end of that day
      "2027-10-31 02:30 Europe/Berlin" | happens twice
      "yesterday" | or give latest, mark:NAME
      {"before": true} | restoreTo.mark is missing
      {"mark": "a", "befor": true} | no field restoreTo.befor
      {"mark": "a", "before": "maybe"} | restoreTo.before must be true or false
      """)
  void aPointThatIsUnclearIsRefused(String json, String cause) {
    assertThatThrownBy(
            () -> RestoreFields.restoreTo(Fields.ofJson("{\"restoreTo\": " + json + "}")))
        .isInstanceOf(Problem.class)
        .hasMessageContaining(cause);
  }
}
