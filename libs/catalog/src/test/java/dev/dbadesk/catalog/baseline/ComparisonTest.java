package dev.dbadesk.catalog.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.catalog.settings.Folders;
import dev.dbadesk.catalog.settings.InstanceSettings;
import dev.dbadesk.catalog.settings.Option;
import dev.dbadesk.catalog.settings.Service;
import dev.dbadesk.estate.Baseline;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.Drift;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Actual.Account SA =
      new Actual.Account("root", "S", true, false, false, true, false);
  private static final Map<Login.Purpose, Login> DESK =
      Map.of(Login.Purpose.DEPLOY, new Login("desk_deploy", ""));

  private static Option option(String name, long value, long inUse, boolean dynamic) {
    return new Option(
        name, value, inUse, 0, Integer.MAX_VALUE, dynamic, !name.equals(Option.SHOW_ADVANCED));
  }

  private static InstanceSettings server(Option... options) {
    return new InstanceSettings(
        false,
        null,
        1433,
        List.of(options),
        List.of(new Service("SQL Server (MSSQLSERVER)", "CORP\\old", null, null)),
        false,
        List.of("-dC:\\master.mdf", "-T460"),
        List.of(460),
        new Folders("d:\\data\\", "C:\\Log\\", null, null, "M:\\master.mdf", "C:\\mastlog.ldf"));
  }

  private static List<Drift> settings(Map<String, Long> wanted, Option... options) {
    return Comparison.of(
        new Baseline(wanted, Map.of(), false, null, null, "master", Baseline.Host.ANY),
        new Actual(server(options), List.of(), List.of()),
        DESK);
  }

  private static List<Drift> logins(
      Map<Login.Purpose, Login> desk, List<Actual.Owned> databases, Actual.Account... logins) {
    return Comparison.of(
        new Baseline(Map.of(), Map.of(), true, "sa", null, "master", Baseline.Host.ANY),
        new Actual(server(), List.of(logins), databases),
        desk);
  }

  private static Actual.Account sysadmin(String name, boolean disabled) {
    return new Actual.Account(name, "U", false, disabled, false, true, false);
  }

  @Test
  void advancedOptionsAreLeftAsTheyWereFound() {
    Option cmd = option("xp_cmdshell", 1, 1, true);

    assertThat(
            settings(Map.of("XP_cmdshell", 0L), cmd, option(Option.SHOW_ADVANCED, 0, 0, true))
                .get(0)
                .statements())
        .containsSubsequence(
            "EXEC sys.sp_configure N'show advanced options', 1;",
            "EXEC sys.sp_configure N'xp_cmdshell', 0;",
            "EXEC sys.sp_configure N'show advanced options', 0;");
    assertThat(
            settings(Map.of("xp_cmdshell", 0L), cmd, option(Option.SHOW_ADVANCED, 1, 1, true))
                .get(0)
                .statements())
        .hasSize(2);
  }

  @Test
  void aFragmentOfANameOrAStarvedServerIsBlocked() {
    assertThat(
            settings(
                Map.of("xp_cmd", 0L, Baseline.MAX_MEMORY, 128L),
                option("xp_cmdshell", 1, 1, true),
                option(Baseline.MAX_MEMORY, 4096, 4096, true)))
        .extracting(Drift::fix)
        .containsExactly(Drift.Fix.BLOCKED, Drift.Fix.BLOCKED);
  }

  @Test
  void anotherPendingChangeBlocksButTheDefaultMinimumDoesNot() {
    Option cmd = option("xp_cmdshell", 1, 1, true);

    assertThat(
            settings(Map.of("xp_cmdshell", 0L), cmd, option("clr enabled", 1, 0, true))
                .get(0)
                .note())
        .contains("clr enabled from 0 to 1");
    assertThat(
            settings(Map.of("xp_cmdshell", 0L), cmd, option(Baseline.MIN_MEMORY, 0, 16, true))
                .get(0)
                .fix())
        .isEqualTo(Drift.Fix.APPLY_BASELINE);
  }

  @Test
  void aSettingThatAwaitsARestartIsNotSetAgain() {
    assertThat(settings(Map.of("fill factor (%)", 90L), option("fill factor (%)", 90, 0, false)))
        .extracting(Drift::fix)
        .containsExactly(Drift.Fix.RESTART);
  }

  @Test
  void theMinimumMemoryNeverPassesTheMaximumOnTheWay() {
    Option[] now = {
      option(Baseline.MIN_MEMORY, 8000, 8000, true), option(Baseline.MAX_MEMORY, 9000, 9000, true)
    };

    assertThat(settings(Map.of(Baseline.MIN_MEMORY, 2000L, Baseline.MAX_MEMORY, 4000L), now))
        .extracting(Drift::expected)
        .containsExactly("2000", "4000");
    assertThat(settings(Map.of(Baseline.MIN_MEMORY, 10_000L, Baseline.MAX_MEMORY, 20_000L), now))
        .extracting(Drift::expected)
        .containsExactly("20000", "10000");
  }

  @Test
  void saStaysWhileTheDeskUsesItOrNoPersonCouldStandIn() {
    Actual.Account dba = sysadmin("CORP\\dba", false);

    assertThat(logins(DESK, List.of(), SA, dba).get(0).statements())
        .containsExactly("ALTER LOGIN [root] DISABLE;");
    assertThat(
            logins(Map.of(Login.Purpose.ADMIN, new Login("ROOT", "")), List.of(), SA, dba)
                .get(0)
                .note())
        .contains("The desk itself");
    assertThat(
            logins(
                    DESK,
                    List.of(),
                    SA,
                    sysadmin("NT SERVICE\\SQLWriter", false),
                    sysadmin("CORP\\gone", true))
                .get(0)
                .note())
        .contains("last sysadmin");
  }

  @Test
  void anOwnerIsChangedOnlyWhereThatIsHarmless() {
    List<Actual.Owned> databases =
        List.of(
            new Actual.Owned("a]b", null, true, false),
            new Actual.Owned("trusted", "x", true, true),
            new Actual.Owned("desks", "desk_deploy", true, false),
            new Actual.Owned("right", "root", true, false));

    assertThat(logins(DESK, databases, SA).stream().flatMap(drift -> drift.statements().stream()))
        .containsExactly("ALTER AUTHORIZATION ON DATABASE::[a]]b] TO [root];");
  }

  @Test
  void whatTheHostDoesNotTellIsUnknown() {
    Baseline.Host host =
        new Baseline.Host(
            Map.of("data", "D:\\Data", "backup", "B:\\", "master", "M:\\"),
            Map.of("engine", "CORP\\new"),
            true,
            List.of(),
            1433);

    assertThat(
            Comparison.of(
                new Baseline(Map.of(), Map.of(460, false), false, null, null, "master", host),
                new Actual(server(), List.of(), List.of()),
                DESK))
        .extracting(drift -> drift.subject() + "=" + drift.actual())
        .containsExactlyInAnyOrder(
            "trace flag 460=on",
            "backup folder=unknown",
            "master folder=C:\\",
            "engine service account=CORP\\old",
            "instant file initialization=off",
            "startup parameter -T460=present");
  }
}
