package dev.dbadesk.intake.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.service.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimetableTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  private static Stream<Instant> firings(String cron, ZoneId zone, String after) {
    Timetable timetable = new Timetable(cron, zone);
    return Stream.iterate(
            timetable.after(OffsetDateTime.parse(after).toInstant()),
            Optional::isPresent,
            last -> timetable.after(last.get()))
        .map(Optional::get);
  }

  /** Berlin's clocks skip 02:00 to 03:00 on 28 March 2027, and repeat that hour on 31 October. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      30 2 * * * | 2027-03-27T12:00+01:00 | 03-28T03:00+02:00 03-29T02:30+02:00
      0 2 * * * | 2027-03-28T01:59:59.5+01:00 | 03-28T03:00+02:00 03-29T02:00+02:00
      0 2,3 * * * | 2027-03-27T12:00+01:00 | 03-28T03:00+02:00 03-29T02:00+02:00
      30 2 * * * | 2027-10-30T12:00+02:00 | 10-31T02:30+02:00 11-01T02:30+01:00
      30 2 * * * | 2027-10-31T02:10+01:00 | 11-01T02:30+01:00
      0 3 * * * | 2027-10-30T12:00+02:00 | 10-31T03:00+01:00 11-01T03:00+01:00
      30 * * * * | 2027-03-28T01:00+01:00 | 03-28T01:30+01:00 03-28T03:30+02:00
      @hourly | 2027-10-31T01:00+02:00 | 10-31T02:00+02:00 10-31T02:00+01:00 10-31T03:00+01:00
      0 22 * * mon-fri | 2027-01-28T22:00+01:00 | 01-29T22:00+01:00 02-01T22:00+01:00
      0 1 * * 0 | 2027-01-28T00:00+01:00 | 01-31T01:00+01:00 02-07T01:00+01:00
      0 1 * * 7 | 2027-01-28T00:00+01:00 | 01-31T01:00+01:00 02-07T01:00+01:00
      0 1 * * SAT,SUN | 2027-01-28T00:00+01:00 | 01-30T01:00+01:00 01-31T01:00+01:00 02-06T01:00+01:00
      0 1 * * FRI-SUN | 2027-01-28T00:00+01:00 | 01-29T01:00+01:00 01-30T01:00+01:00 01-31T01:00+01:00 02-05T01:00+01:00
      0 1 * * SUN-TUE | 2027-01-28T00:00+01:00 | 01-31T01:00+01:00 02-01T01:00+01:00 02-02T01:00+01:00 02-07T01:00+01:00
      0 1 * * 0-6 | 2027-01-29T12:00+01:00 | 01-30T01:00+01:00 01-31T01:00+01:00 02-01T01:00+01:00
      0 1 * * 0-7 | 2027-01-29T12:00+01:00 | 01-30T01:00+01:00 01-31T01:00+01:00 02-01T01:00+01:00
      0 1 * * */2 | 2027-01-29T12:00+01:00 | 01-30T01:00+01:00 01-31T01:00+01:00 02-02T01:00+01:00
      0 1 2 * FRI | 2027-01-28T00:00+01:00 | 01-29T01:00+01:00 02-02T01:00+01:00 02-05T01:00+01:00
      0 0 31 * * | 2027-02-01T00:00+01:00 | 03-31T00:00+02:00 05-31T00:00+02:00
      */25  6 * JUL * | 2027-02-01T00:00+01:00 | 07-01T06:00+02:00 07-01T06:25+02:00 07-01T06:50+02:00 07-02T06:00+02:00
      0 0 4 L * ? | 2027-02-01T00:00+01:00 | 02-28T04:00+01:00 03-31T04:00+02:00
      0 0 4 ? * SAT#2 | 2027-02-01T00:00+01:00 | 02-13T04:00+01:00 03-13T04:00+01:00
      """)
  void itFiresWhenTheWallClockSays(String cron, String after, String expected) {
    List<Instant> times =
        Stream.of(expected.split(" "))
            .map(time -> OffsetDateTime.parse("2027-" + time).toInstant())
            .toList();
    assertThat(firings(cron, BERLIN, after).limit(times.size())).containsExactlyElementsOf(times);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Europe/Berlin",
        "America/New_York",
        "America/Santiago",
        "America/Havana",
        "Australia/Lord_Howe",
        "UTC"
      })
  void aDailyTimeFiresOnceOnEachDayOfAYear(String name) {
    ZoneId zone = ZoneId.of(name);
    LocalDate first = LocalDate.of(2027, 1, 1);
    for (String cron : List.of("0 0 * * *", "45 1 * * *", "15 2 * * *", "30 23 * * *")) {
      assertThat(
              firings(
                      cron,
                      zone,
                      first.atStartOfDay(zone).minusSeconds(1).toOffsetDateTime().toString())
                  .limit(365)
                  .map(firing -> LocalDate.ofInstant(firing, zone)))
          .as(cron)
          .containsExactlyElementsOf(first.datesUntil(first.plusYears(1)).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 0 30 2 *", "0 0 0 1 1 ? 2020"})
  void someNeverFire(String cron) {
    assertThat(firings(cron, BERLIN, "2027-01-01T00:00Z")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nightly",
        "@reboot",
        "* * * *",
        "60 * * * *",
        "*/0 * * * *",
        "0 0 2 * * 1",
        "0 1 * * 8",
        "0 1 * * *||0 2 * * *",
        "0|5 1|2 * * *"
      })
  void anythingElseIsRefused(String cron) {
    assertThatThrownBy(() -> new Timetable(cron, BERLIN))
        .isInstanceOf(Problem.class)
        .hasMessageContaining("30 2 * * MON-FRI");
  }
}
