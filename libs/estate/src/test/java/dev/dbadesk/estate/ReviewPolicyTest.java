package dev.dbadesk.estate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.estate.ReviewPolicy.Level;
import dev.dbadesk.tsql.review.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewPolicyTest {
  @TempDir Path folder;

  private ReviewPolicy read(String yaml) throws IOException {
    return ReviewPolicy.read(
        Setting.root(Files.writeString(folder.resolve("estate.yaml"), yaml), Map.of())
            .get("review"));
  }

  @Test
  void aRuleTakesItsOwnLevelThenTheDefaultThenWarn() throws IOException {
    ReviewPolicy policy =
        read("review: {default: needs-approval, waitfor: off, drop-table: Block}");
    assertThat(policy.level(Rule.WAITFOR)).isEqualTo(Level.OFF);
    assertThat(policy.level(Rule.DROP_TABLE)).isEqualTo(Level.BLOCK);
    assertThat(policy.level(Rule.SHRINK)).isEqualTo(Level.APPROVAL);
    assertThat(read("name: qa").level(Rule.SHUTDOWN)).isEqualTo(Level.WARN);
  }

  @Test
  void aMistypedRuleOrLevelIsRefusedWithAHint() {
    assertThatThrownBy(() -> read("review: {xp_cmdshell: block}"))
        .hasMessageContaining("Did you mean xp-cmdshell");
    assertThatThrownBy(() -> read("review: {shrink: blok}"))
        .hasMessageContaining("Did you mean block");
    assertThatThrownBy(() -> read("review: {shrink: }"))
        .hasMessageContaining("review.shrink is missing");
  }
}
