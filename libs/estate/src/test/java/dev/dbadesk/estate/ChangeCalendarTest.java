package dev.dbadesk.estate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeCalendarTest {
  @TempDir Path folder;

  private ChangeCalendar calendar(String keys) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("estate.yaml"),
            "timeZone: UTC\nenvironments: [{name: p, timeZone: Europe/London, " + keys + "}]");
    return EstateFile.read(List.of(file), Map.of()).environments().get(0).change().calendar();
  }

  @ParameterizedTest
  @CsvSource({
    "2027-01-08T12:00:00Z, 2027-01-09T22:00:00Z",
    "2027-01-10T03:59:00Z, 2027-01-10T03:59:00Z",
    "2027-01-10T04:00:00Z, 2027-01-30T22:00:00Z",
    "2027-07-01T00:00:00Z, 2027-07-03T21:00:00Z"
  })
  void aWindowRunsPastMidnightOnItsOwnClockAndYieldsToAFreeze(Instant now, Instant opening)
      throws IOException {
    ChangeCalendar calendar =
        calendar(
            "windows: [{days: [Sat], from: 22:00, to: 4:00}], freezes: [{from: 2027-01-15, to: 2027-01-24}]");

    assertThat(calendar.nextOpening(now)).isEqualTo(opening);
    assertThat(calendar.against(now).isEmpty()).isEqualTo(now.equals(opening));
  }

  @Test
  void aWindowThatTheClocksJumpOverIsMissed() throws IOException {
    assertThat(
            calendar("windows: [{from: '01:15', to: '01:45'}]")
                .nextOpening(Instant.parse("2027-03-28T00:00:00Z")))
        .isEqualTo("2027-03-29T00:15:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "windows: [{days: [S], from: 1:00, to: 2:00}]|day of the week",
        "windows: [{days: [], from: 1:00, to: 2:00}]|is empty",
        "windows: [{from: 10pm, to: 2:00}]|24-hour",
        "freezes: [{from: 01/02/2027, to: 2027-03-01}]|like 2027-01-31",
        "freezes: [{from: 2027-03-02, to: 2027-03-01}]|after from",
        "approvalExpiry: 3|such as"
      })
  void aMistakeIsNamed(String keys, String cause) {
    assertThatThrownBy(() -> calendar(keys)).hasMessageContaining(cause);
  }
}
