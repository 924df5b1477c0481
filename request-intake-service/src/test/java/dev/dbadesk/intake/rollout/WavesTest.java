package dev.dbadesk.intake.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.SurveyPayload;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavesTest {
  /** A letter for each target: pending, running, succeeded, failed, in doubt, or applied before. */
  private static List<Stop> stops(String letters) {
    List<Stop> stops = new ArrayList<>();
    for (int at = 0; at < letters.length(); at++) {
      Step step = Step.pending(at, String.valueOf(at), null);
      stops.add(
          new Stop(
              "qa-" + at,
              "Sales",
              switch (letters.charAt(at)) {
                case 'r' -> step.started(Instant.EPOCH);
                case 's' -> step.succeeded(null);
                case 'f' -> step.failed(StepError.of("no"), false, "");
                case 'd' -> step.inDoubt("");
                case 'a' -> step.skipped(SkipReason.ALREADY_APPLIED, "");
                default -> step;
              },
              null));
    }
    return stops;
  }

  @ParameterizedTest
  @CsvSource({
    "ppppp, 0, running, 0", "rpppp, 0, running, ''", "spppp, 0, running, 12",
        "ssrpp, 0, running, ''", "sfppp, 0, running, 2",
    "ssspp, 0, running, 34", "aaspp, 0, running, 34", "fpppp, 100%, failed, ''",
        "sfspp, 0, failed, ''", "sfspp, 1, running, 34",
    "sffpp, 1, failed, ''", "sfspp, 19%, failed, ''", "sfspp, 20%, running, 34",
        "sfsss, 1, failed, ''", "sdrpp, 0, running, ''",
    "sdfpp, 0, needs-attention, ''", "sasss, 0, succeeded, ''", "f, 5, failed, ''"
  })
  void wavesFollowTheCanaryUntilTooManyFail(
      String letters, String maxFailures, String status, String due) {
    Waves.Next next = Waves.next(stops(letters), 2, maxFailures, null);
    assertThat(next.status().wire()).isEqualTo(status);
    assertThat(next.due().stream().map(stop -> stop.step().name()).collect(Collectors.joining()))
        .isEqualTo(due);
  }

  @ParameterizedTest
  @CsvSource({
    "ppp, cancelled",
    "srp, running",
    "sfp, cancelled",
    "sdp, needs-attention",
    "sss, succeeded"
  })
  void aCancelStartsNothingAndWaitsForWhatIsUnderWay(String letters, String status) {
    Waves.Next next = Waves.next(stops(letters), 2, "0", "dba");
    assertThat(next.status().wire()).isEqualTo(status);
    assertThat(next.due()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Shop_*, shop_1, true",
    "Shop_%, Shop_, true",
    "Shop_*, ShopX1, false",
    "Shop?, Shop12, false",
    "*a*b?, xaabc, true",
    "a.b, axb, false",
    "Shop, MyShop, false"
  })
  void onlyStarsPercentsAndQuestionMarksAreWild(String pattern, String name, boolean matches) {
    assertThat(new SurveyPayload(pattern).matches(name)).isEqualTo(matches);
  }

  @Test
  void longTagsStayWithinTheLimitAndApart() {
    String tag = "t".repeat(128);
    assertThat(Parts.tagFor(tag, "a"))
        .hasSizeLessThanOrEqualTo(128)
        .isNotEqualTo(Parts.tagFor(tag, "b"))
        .isEqualToIgnoringCase(Parts.tagFor("T".repeat(128), "a"));
  }
}
