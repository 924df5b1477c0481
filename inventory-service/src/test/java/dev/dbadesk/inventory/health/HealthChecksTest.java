package dev.dbadesk.inventory.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.estate.Build;
import dev.dbadesk.estate.HealthPolicy;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.facts.DatabaseFacts;
import dev.dbadesk.inventory.findings.Found;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class HealthChecksTest {
  private static final Instant NOW = Instant.parse("2026-12-21T00:00:00Z");
  private static final Duration WEEK = Duration.ofDays(7);

  private static List<String> patch(String version, HealthPolicy policy, String day) {
    return PatchLevel.judge(version, policy, LocalDate.parse(day)).stream()
        .map(found -> found.subject() + " " + found.severity().wire())
        .toList();
  }

  @Test
  void buildsCompareAsNumbersAndTheEstatesMinimumGoesFirst() {
    HealthPolicy policy =
        new HealthPolicy(WEEK, 100, 30, WEEK, Map.of("16.0", new Build(16, 0, 4135, 4)));
    assertThat(patch("16.0.950.9", policy, "2026-01-01")).containsExactly("build warning");
    assertThat(patch("16.0.4135.10", policy, "2026-01-01")).isEmpty();
    assertThat(patch("16.0.4135.10", HealthPolicy.USUAL, "2026-01-01"))
        .containsExactly("build info");
    assertThat(patch("99.0.1.1", policy, "2026-01-01")).containsExactly("build unknown");
  }

  @Test
  void theEndOfSupportIsToldAheadAndIsAWarningOncePast() {
    assertThat(patch("13.0.7075.5", HealthPolicy.USUAL, "2025-07-14")).isEmpty();
    assertThat(patch("13.0.7075.5", HealthPolicy.USUAL, "2026-07-14"))
        .containsExactly("support info");
    assertThat(patch("13.0.7075.5", HealthPolicy.USUAL, "2026-07-15"))
        .containsExactly("support warning");
  }

  private static Optional<Severity> checkDb(String state, boolean known, @Nullable Instant last) {
    return CheckDbAge.judge(
            new DatabaseFacts(
                "a",
                "qa",
                "Sales",
                state,
                null,
                null,
                160,
                null,
                false,
                false,
                Instant.EPOCH,
                0,
                0,
                List.of(),
                null,
                null,
                null,
                last,
                known),
            WEEK,
            NOW)
        .map(Found::severity);
  }

  @Test
  void aDatabaseWhoseChecksCannotBeSeenIsNotHealthy() {
    assertThat(checkDb("ONLINE", true, NOW.minusSeconds(60))).isEmpty();
    assertThat(checkDb("ONLINE", true, NOW.minus(WEEK))).contains(Severity.WARNING);
    assertThat(checkDb("ONLINE", true, null)).contains(Severity.WARNING);
    assertThat(checkDb("ONLINE", false, null)).contains(Severity.UNKNOWN);
    assertThat(checkDb("SUSPECT", false, null)).contains(Severity.UNKNOWN);
  }

  private static List<Severity> group(ReplicaState... replicas) {
    return AvailabilityCollector.judge(List.of(replicas), Duration.ofMinutes(5)).stream()
        .map(Found::severity)
        .toList();
  }

  private static ReplicaState secondary(boolean local, @Nullable String suspendedBy, long lag) {
    return new ReplicaState(
        "ag",
        "b",
        local,
        "SECONDARY",
        "CONNECTED",
        "HEALTHY",
        new ReplicaState.Copy("Sales", "SYNCHRONIZING", "HEALTHY", suspendedBy, lag));
  }

  @Test
  void thePrimaryJudgesEveryReplicaAndASecondaryOnlyItself() {
    ReplicaState primary =
        new ReplicaState("ag", "a", true, "PRIMARY", "CONNECTED", "HEALTHY", null);
    ReplicaState silent = new ReplicaState("ag", "c", false, null, null, null, null);
    assertThat(group(primary, secondary(false, null, 3))).isEmpty();
    assertThat(group(primary, secondary(false, null, 301))).containsExactly(Severity.WARNING);
    assertThat(group(primary, secondary(false, "SUSPEND_FROM_USER", 0)))
        .containsExactly(Severity.URGENT);
    assertThat(group(primary, silent)).containsExactly(Severity.URGENT);
    assertThat(group(silent, secondary(true, null, 0))).isEmpty();
    assertThat(group(silent)).containsExactly(Severity.URGENT);
  }

  @Test
  void fragmentationIsWeightedByPartitionAndASequentialKeyIsToldOnlyWhenItHurts() {
    List<GuidKey.Partition> bad =
        List.of(new GuidKey.Partition(5, 1, 90, 3_000), new GuidKey.Partition(5, 1, 10, 1_000));
    GuidKey sequential = new GuidKey(5, 1, "Sales.dbo.T", "PK", "Id", true);
    assertThat(sequential.judge(bad, 30).orElseThrow().message())
        .contains("70.0% over 4,000 pages");
    assertThat(sequential.judge(bad, 70)).isEmpty();
    assertThat(
            new GuidKey(5, 1, "Sales.dbo.T", "PK", "Id", false)
                .judge(List.of(), 30)
                .map(Found::severity))
        .contains(Severity.INFO);
  }
}
