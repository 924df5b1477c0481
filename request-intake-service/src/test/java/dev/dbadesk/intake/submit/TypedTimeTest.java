package dev.dbadesk.intake.submit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.service.Problem;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTimeTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2027-01-31T21:00:00Z",
        "2027-01-31T21:00:00.000+00:00",
        "2027-01-31 22:00",
        "2027/1/31  22:00:00",
        "31/01/2027 22:00",
        "1/31/2027 10:00 PM",
        "31.01.2027 22:00",
        "31 Jan 2027 10pm",
        "Sunday, January 31st, 2027 at 10:00\u202Fp.m.",
        "2027Jan31 22:00",
        "31-JAN-2027 21:00 utc",
        "20270131 16:00 America/New_York",
        "2027-01-31T16:00-0500"
      })
  void aTimeThatReadsOneWayIsTaken(String typed) {
    assertThat(TypedTime.parse(typed, BERLIN)).isEqualTo("2027-01-31T21:00:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "2027-03-03 12:00 AM, 2027-03-02T23:00:00Z",
    "3/3/2027 12:30 pm, 2027-03-03T11:30:00Z",
    "2027-07-01, 2027-06-30T22:00:00Z"
  })
  void midnightNoonAndSummerTimeComeOutRight(String typed, Instant expected) {
    assertThat(TypedTime.parse(typed, BERLIN)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      01/02/2027 22:00 | day first or month first
      31/01/27 22:00 | four-digit year
      2027-10-31 02:30 | happens twice
      2027-03-28 02:30 | does not exist
      2027-01-31 22:00 IST | several time zones
      2027-01-31 13:00 AM | 24-hour
      Monday 31 Jan 2027 22:00 | weekday
      2027-02-30 22:00 | not a date
      2027-01-31 22 | needs a year, a month and a day
      22:00 | not a date
      tomorrow | not a date
      """)
  void anyOtherIsRefusedWithItsCause(String typed, String cause) {
    assertThatThrownBy(() -> TypedTime.parse(typed, BERLIN))
        .isInstanceOf(Problem.class)
        .hasMessageContaining(cause);
  }
}
