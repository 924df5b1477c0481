package dev.dbadesk.executor.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.GrowLogPayload;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class GrowthTest {
  private static final LogFile FIRST = new LogFile(2, "Sales_log", 8 * 128, -1);
  private static final LogFile SECOND = new LogFile(3, "o'ther", 1_000 * 128, 2_000 * 128);

  private static Growth plan(long sizeMb, @Nullable String file, LogFile... files) throws Refusal {
    return Growth.plan("Sa]les", List.of(files), new GrowLogPayload("Sa]les", sizeMb, 8_000, file));
  }

  @Test
  void theLastStepStopsAtTheSize() throws Refusal {
    assertThat(plan(20_000, null, FIRST).sizesMb()).containsExactly(8_008L, 16_008L, 20_000L);
  }

  @Test
  void otherFilesCountTowardsTheSizeAndOnlyTheFirstGrows() throws Refusal {
    assertThat(plan(1_500, null, FIRST, SECOND))
        .isEqualTo(new Growth("Sa]les", "Sales_log", List.of(500L)));
    assertThat(plan(1_008, null, FIRST, SECOND).sizesMb()).isEmpty();
  }

  @Test
  void aNamedFileGrowsToTheSizeWithinItsMaximum() throws Refusal {
    Growth growth = plan(2_000, "O'THER", FIRST, SECOND);
    assertThat(growth.sizesMb().stream().map(growth::statement))
        .containsExactly(
            "ALTER DATABASE [Sa]]les] MODIFY FILE (NAME = N'o''ther', SIZE = 2000MB);");
    assertThatThrownBy(() -> plan(2_001, "o'ther", FIRST, SECOND))
        .hasMessageContaining("maximum size is 2,000 MB");
    assertThatThrownBy(() -> plan(10, "Sales", FIRST, SECOND))
        .hasMessageContaining("Sales_log, o'ther");
  }

  @Test
  void allThatIsLeftMustFitWithSpaceToSpare() throws Refusal {
    Growth growth = plan(20_008, null, FIRST);
    growth.requireRoom(FIRST, 21_024, 1_024);
    assertThatThrownBy(() -> growth.requireRoom(FIRST, 21_023, 1_024))
        .hasMessageContaining("needs 20,000 MB more");
  }
}
