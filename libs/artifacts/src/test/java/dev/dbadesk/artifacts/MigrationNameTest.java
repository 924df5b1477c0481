package dev.dbadesk.artifacts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MigrationNameTest {
  @Test
  void namesRunInFlywaysOrder() {
    List<String> ordered =
        List.of(
            "beforeMigrate.sql",
            "B1__all.sql",
            "z/V1__a.sql",
            "V1_1__a.sql",
            "V1.02__a.sql",
            "V1_10__a.sql",
            "V20260101120000123456789__a.sql",
            "b1.sql",
            "u2.sql",
            "z/R__a.sql",
            "R__b.sql",
            "afterMigrate.sql");
    assertThat(
            ordered.stream()
                .sorted()
                .map(MigrationName::of)
                .sorted(MigrationName.ORDER)
                .map(MigrationName::path))
        .containsExactlyElementsOf(ordered);
  }

  @Test
  void aVersionIsTheSameHoweverItIsWritten() {
    assertThat(MigrationName.of("V1_2__a.sql").identity())
        .isEqualTo(MigrationName.of("old/V01.2.0__b.sql").identity());
  }
}
