package dev.dbadesk.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1 byte",
    "1024, 1.0 KB",
    "16777216, 16.0 MB",
    "1649267441664, 1.5 TB",
    "9223372036854775807, 8192.0 PB"
  })
  void aSizeTakesTheLargestUnitThatFits(long bytes, String words) {
    assertThat(Wording.size(bytes)).isEqualTo(words);
  }

  @ParameterizedTest
  @CsvSource({"999, 999 ms", "59999, 59.9 s", "61000, 1 min 1 s", "93780000, 26 h 3 min"})
  void aDurationKeepsTwoUnitsAtMost(long millis, String words) {
    assertThat(Wording.duration(millis)).isEqualTo(words);
  }

  @Test
  void textIsNeverCutInsideACharacter() {
    assertThat(Wording.shortened("a😀b", 2)).isEqualTo("a😀...");
  }
}
