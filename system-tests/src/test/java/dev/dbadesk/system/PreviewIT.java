package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.DeskExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class PreviewIT {
  private static JsonNode preview(Bed bed) {
    return bed.client().preview(bed.deployment()).expect(200).json();
  }

  @Test
  void itSaysWhatTheTagHasAppliedAndWhenTheTagIsSpent(Bed bed) throws Exception {
    bed.script("1.sql", Bed.mark("one")).script("2.sql", "SELECT * FROM dbo.Missing");
    assertThat(preview(bed).required("skipped")).isEmpty();
    bed.run();
    assertThat(preview(bed).path("skipped"))
        .hasToString("[{\"name\":\"1.sql\",\"reason\":\"already-applied\"}]");

    bed.script("2.sql", Bed.mark("two")).run();
    assertThat(bed.marks()).containsExactly("one", "two");
    JsonNode spent = preview(bed);
    assertThat(spent.path("scripts")).hasSize(2);
    assertThat(spent.path("refusal")).isEqualTo(bed.submit().expect(409).json());
    assertThat(spent.at("/refusal/field").asText()).isEqualTo("tag");
  }

  @Test
  void itSaysWhichMigrationsABaselineCovers(Bed bed) throws Exception {
    bed.script("V1__a.sql", "PRINT 1")
        .script("V2__b.sql", "PRINT 2")
        .with("mode", "only-new")
        .with("baseline", "1");
    assertThat(preview(bed).path("skipped"))
        .hasToString("[{\"name\":\"V1__a.sql\",\"reason\":\"presumed-applied\"}]");
  }

  @Test
  void itSaysWhereTheLinesOfABatchWereWritten(Bed bed) throws Exception {
    bed.script("1.sql", "PRINT 1\n:r part.sql\nPRINT 3\n").script("part.sql", "PRINT 2\n");
    JsonNode jumps = preview(bed).at("/scripts/0/batches/0/jumps");
    assertThat(jumps.get(0)).hasToString("{\"at\":2,\"file\":\"part.sql\",\"line\":1}");
    assertThat(jumps.get(jumps.size() - 1).path("file").asText()).isEqualTo("1.sql");
  }
}
