package dev.dbadesk.artifacts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RollbackPairsTest {
  @ParameterizedTest
  @CsvSource({
    "tables/orders.sql, Rollback/Tables/orders.SQL",
    "sql/V1_2__add.sql, rollback/U1.2__drop.sql",
    "V1_2__add.sql, U1_2__drop.sql",
    "orders.up.sql, rollback/orders.down.sql",
    "orders.sql, rollback/orders_rollback.sql",
    "orders.sql, rollback/undo-orders.sql",
    "tables/orders.sql, rollback/orders.sql",
    "010_add.sql, rollback/10_drop.sql"
  })
  void scriptsArePairedAsTeamsNameThem(String script, String rollback) {
    assertThat(RollbackPairs.ofNames(List.of("other.sql", script), List.of(rollback)).undoneBy())
        .isEqualTo(Map.of(script, rollback));
  }

  @Test
  void aRollbackScriptThatFitsTwoIsUnclear() {
    RollbackPairs pairs =
        RollbackPairs.ofNames(List.of("a/1.sql", "b/1.sql"), List.of("rollback/1.sql"));
    assertThat(pairs).isEqualTo(new RollbackPairs(Map.of(), List.of("rollback/1.sql"), null));
  }

  @Test
  void onlyALoneScriptThatNamesNoOtherUndoesTheWhole() {
    List<String> scripts = List.of("1_a.sql", "2_b.sql");
    assertThat(RollbackPairs.ofNames(scripts, List.of("rollback/all.sql")).ofTheWhole())
        .isEqualTo("rollback/all.sql");
    assertThat(
            RollbackPairs.ofNames(scripts, List.of("rollback/x.sql", "rollback/y.sql")).unclear())
        .hasSize(2);
    assertThat(RollbackPairs.ofNames(scripts, List.of("rollback/3_c.sql")).unclear()).hasSize(1);
  }
}
