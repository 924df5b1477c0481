package dev.dbadesk.portal.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiffTest {
  @Test
  void linesAreNumberedOnEachSideAndACommentIsNotTakenForAHeader() {
    assertThat(Diff.parse("--- view v\n+++ view v\n@@ -7,2 +9,2 @@\n SELECT\n--- old\n+++ new\n"))
        .containsExactly(
            new Diff.Line("gap", null, null, ""),
            new Diff.Line("same", 7, 9, "SELECT"),
            new Diff.Line("removed", 8, null, "-- old"),
            new Diff.Line("added", null, 10, "++ new"));
  }

  @Test
  void aHugeComparisonNamesEveryObjectAndCountsWhatItLeavesOut() {
    ArrayNode differences = JsonNodeFactory.instance.arrayNode();
    for (int each = 0; each < 20; each++) {
      differences
          .addObject()
          .put("object", "view " + each)
          .put("diff", "@@ -0,0 +1,1500 @@\n" + "+x\n".repeat(1_500));
    }
    List<Diff> diffs = Diff.of(differences);
    assertThat(diffs).hasSize(20).allMatch(diff -> diff.lines().size() + diff.omitted() == 1_500);
    assertThat(diffs.get(0).lines()).hasSize(1_000);
    assertThat(diffs.get(19).lines()).isEmpty();
  }
}
