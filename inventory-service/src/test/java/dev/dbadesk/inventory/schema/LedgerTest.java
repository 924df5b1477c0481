package dev.dbadesk.inventory.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.inventory.schema.DeskWork.Effect;
import dev.dbadesk.inventory.schema.SchemaObject.Part;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final LocalDateTime SERVER_START = LocalDateTime.of(2026, 1, 1, 9, 0);
  private static final String A = "view dbo.A";
  private static final String B = "view dbo.B";

  private static Instant at(int minute) {
    return START.plusSeconds(60L * minute);
  }

  private static Part part(String text, int minute) {
    return new Part("", text, SERVER_START.plusMinutes(minute));
  }

  /** As collected at this minute, and last ten minutes before. */
  private static Ledger see(
      Ledger ledger, int minute, Map<String, String> before, Map<String, Part> now) {
    return ledger.seeing(
        before,
        now,
        at(minute - 10),
        at(minute),
        new Ledger.Clock(SERVER_START.plusMinutes(minute), at(minute), at(minute)));
  }

  private static Ledger after(Ledger ledger, Effect effect, String database, int start, int end) {
    return ledger.settled(
        "Shop", List.of(new DeskWork(effect, List.of(database), at(start), at(end))));
  }

  @Test
  void aDeploymentDoesNotAbsorbAChangeDatedBeforeIt() {
    Ledger seen = see(Ledger.EMPTY, 10, Map.of(), Map.of(A, part("a", 2), B, part("b", 5)));
    assertThat(after(seen, Effect.SCRIPTS, "Shop", 4, 6).drift())
        .extracting(SchemaChange::part)
        .containsExactly(A);
  }

  @Test
  void aDropIsExplainedOnlyByScriptsInItsDatabase() {
    Ledger seen = see(Ledger.EMPTY, 10, Map.of(A, "a"), Map.of());
    assertThat(after(seen, Effect.SCRIPTS, "shop", 4, 6).changes()).isEmpty();
    assertThat(after(seen, Effect.SCRIPTS, "Other", 4, 6).drift()).hasSize(1);
    assertThat(after(seen, Effect.ACCESS, "Shop", 4, 6).drift()).hasSize(1);
  }

  @Test
  void aChangeWaitsForTheEndOfARunningRequest() {
    Ledger held =
        see(Ledger.EMPTY, 10, Map.of(), Map.of(A, part("a", 8)))
            .settled("Shop", List.of(new DeskWork(Effect.SCRIPTS, List.of(), at(4), null)));
    assertThat(held.drift()).isEmpty();
    assertThat(after(held, Effect.SCRIPTS, "Shop", 4, 6).drift()).hasSize(1);
    assertThat(after(held, Effect.SCRIPTS, "Shop", 4, 9).changes()).isEmpty();
  }

  @Test
  void driftEndsWhenItIsUndoneOrTheDatabaseIsReplaced() {
    Ledger first =
        see(Ledger.EMPTY, 10, Map.of(A, "a"), Map.of(A, part("b", 2))).settled("Shop", List.of());
    Ledger second = see(first, 20, Map.of(A, "b"), Map.of(A, part("c", 12)));
    assertThat(second.drift()).extracting(SchemaChange::expected).containsExactly("a");
    assertThat(see(second, 30, Map.of(A, "c"), Map.of(A, part("a", 22))).changes()).isEmpty();
    assertThat(after(second, Effect.REPLACES, "Shop", 24, 26).changes()).isEmpty();
    assertThat(after(second, Effect.REPLACES, "Shop", 4, 6).drift()).hasSize(1);
  }
}
