package dev.dbadesk.intake.request;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineTest {
  /** A letter is a worker's request, and a capital one is held. */
  @ParameterizedTest
  @CsvSource({"'', ''", "e, ''", "eV, ''", "eeVE, ''", "VVEV, 0 1", "vVE, 1", "E, 0"})
  void aHeldRequestGoesOnceOnlyItsOwnWorkersAreBeforeIt(String line, String released) {
    List<Line.Place> places =
        line.chars()
            .mapToObj(
                c ->
                    new Line.Place(
                        UUID.randomUUID(),
                        Character.toString(Character.toLowerCase(c)),
                        Character.isUpperCase(c)))
            .toList();
    assertThat(
            Line.releasable(places).stream()
                .map(place -> String.valueOf(places.indexOf(place)))
                .collect(Collectors.joining(" ")))
        .isEqualTo(released);
  }
}
