package dev.dbadesk.intake.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmountsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "8,000 MB|8000",
        "512|512",
        "1.5gb|1536",
        "50 G|51200",
        "1 TiB|1048576",
        "0.1 GB|103"
      })
  void sizesAreReadAsTyped(String text, long mb) {
    assertThat(Amounts.megabytes("size", text)).isEqualTo(mb);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,5 GB", "0", "-1 GB", "10%", "big", "999999 TB"})
  void aDoubtfulSizeIsRefused(String text) {
    assertThatThrownBy(() -> Amounts.megabytes("size", text))
        .hasMessageContaining("must be a size");
  }

  @ParameterizedTest
  @CsvSource({
    "90m, 5400",
    "2h30m, 9000",
    "1.5 hours, 5400",
    "1 day 2 hrs, 93600",
    "PT2H, 7200",
    "P1DT1M, 86460",
    "P2D, 172800"
  })
  void lengthsOfTimeAreReadAsTyped(String text, long seconds) {
    assertThat(Amounts.seconds("duration", text)).isEqualTo(seconds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"90", "2h 30", "P1M", "1 month", "0s", "-1h"})
  void aDoubtfulLengthIsRefused(String text) {
    assertThatThrownBy(() -> Amounts.seconds("duration", text))
        .hasMessageContaining("with its unit");
  }
}
