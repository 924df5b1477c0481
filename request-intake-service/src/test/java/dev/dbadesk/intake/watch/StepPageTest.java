package dev.dbadesk.intake.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.events.Json;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StepPageTest {
  private static final List<Step> STEPS =
      IntStream.range(0, 10_000)
          .mapToObj(
              at -> {
                Step step = Step.pending(at, "Tables/" + at + ".sql", null);
                if (at == 7_321) {
                  return step.failed(StepError.of("No."), false, "It failed.");
                }
                return at < 7_321 ? step.succeeded(null) : step.notReached();
              })
          .toList();

  private static StepPage page(
      @Nullable String status, @Nullable String name, @Nullable String offset) {
    return StepPage.of(STEPS, Map.of(), StepPage.Query.of(status, name, offset, null));
  }

  @Test
  void findsThePageWhereTheRequestStopped() {
    StepPage page = page(null, null, "current");
    assertThat(page.offset()).isEqualTo(7_300);
    assertThat(page.items())
        .hasSize(50)
        .anyMatch(item -> item.step().status() == StepStatus.FAILED);
    assertThat(Json.write(page).length()).isLessThan(10_000);
  }

  @Test
  void countsAllStepsWhateverTheFilter() {
    StepPage page = page("succeeded", "tables/732", null);
    assertThat(page.items()).extracting(item -> item.step().position()).containsExactly(732, 7_320);
    assertThat(page.counts())
        .containsEntry("succeeded", 7_321)
        .containsEntry("failed", 1)
        .containsEntry("running", 0);
    assertThat(page.notReached()).isEqualTo(2_678);
  }

  @Test
  void namesTheMendForABadQuery() {
    assertThatThrownBy(() -> page("done", null, null)).hasMessageContaining("pending, running");
    assertThatThrownBy(() -> page(null, null, "-1"))
        .hasMessageContaining("offset must be a whole number");
    assertThatThrownBy(() -> Window.of(null, "1001")).hasMessageContaining("from 1 to 1000");
  }
}
