package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.bench.profile.Meter;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The same scripts through the desk, through Flyway and through a bare JDBC loop.
 *
 * @param deskSeconds with transaction "none": the median of {@code deskRounds}, which take turns
 *     with the bare loop's
 * @param deskResettingSeconds the same for scripts that each need a reset of the session, in one
 *     round
 * @param flywayProblem why {@code flywaySeconds} is null
 */
public record ThreeWays(
    int scripts,
    double deskSeconds,
    double deskResettingSeconds,
    double deskPerScriptTransactionSeconds,
    @Nullable Double flywaySeconds,
    @Nullable String flywayProblem,
    double bareJdbcSeconds,
    List<Double> deskRounds,
    List<Double> bareJdbcRounds) {
  static final String WARM_UP =
      "200 scripts each way, and " + FlywayPeer.WARM_UP_SCRIPTS + " through Flyway";

  private static final int SCRIPTS = 1000;

  static ThreeWays measure(BenchTarget target, Meter meter) throws Exception {
    ManyScripts few = new ManyScripts(target, 200);
    few.throughBareJdbc(Watch.NONE);
    few.throughDesk("none", Watch.NONE);
    few.throughDesk("per-script", Watch.NONE);

    ManyScripts scripts = new ManyScripts(target, SCRIPTS);
    List<Double> bareRounds = new ArrayList<>();
    List<Double> deskRounds = new ArrayList<>();
    for (int round = 0; round < Rounds.COUNT; round++) {
      bareRounds.add(scripts.throughBareJdbc(work -> meter.unrecorded("bare-jdbc", work)));
      deskRounds.add(scripts.throughDesk("none", work -> meter.during("scripts", work)));
    }
    double bare = Rounds.median(bareRounds);
    double desk = Rounds.median(deskRounds);
    double resetting =
        scripts
            .changingTheSession()
            .throughDesk("none", work -> meter.unrecorded("resetting", work));
    double perScript =
        scripts.throughDesk("per-script", work -> meter.unrecorded("per-script", work));
    try {

      double flyway = scripts.throughFlyway(work -> meter.unrecorded("flyway", work));
      return new ThreeWays(
          SCRIPTS, desk, resetting, perScript, flyway, null, bare, deskRounds, bareRounds);
    } catch (FlywayPeer.CannotRunException e) {
      return new ThreeWays(
          SCRIPTS, desk, resetting, perScript, null, e.getMessage(), bare, deskRounds, bareRounds);
    }
  }

  void print(PrintStream out) {
    double overBare = deskSeconds / bareJdbcSeconds;
    out.printf(
        Locale.ROOT, "%d scripts, bare JDBC loop: %s%n", scripts, Rounds.describe(bareJdbcRounds));
    out.printf(
        Locale.ROOT,
        "%d scripts, desk: %s, %.2f times the bare loop; %s%n",
        scripts,
        Rounds.describe(deskRounds),
        overBare,
        BenchReport.verdict("2.5 times", overBare <= 2.5));
    out.printf(
        Locale.ROOT,
        "%d scripts, desk, with a reset before each: %.2f s, %.2f times the bare loop%n",
        scripts,
        deskResettingSeconds,
        deskResettingSeconds / bareJdbcSeconds);
    double own = (deskPerScriptTransactionSeconds - bareJdbcSeconds) * 1000 / scripts;
    out.printf(
        Locale.ROOT,
        "%d scripts, desk, transaction per-script: %.2f s, own time %.2f ms a script; %s%n",
        scripts,
        deskPerScriptTransactionSeconds,
        own,
        BenchReport.verdict("5 ms", own <= 5));
    if (flywaySeconds == null) {
      out.printf("%d scripts, Flyway: cannot run on this target: %s%n", scripts, flywayProblem);
    } else {
      double lead = flywaySeconds / deskSeconds;
      out.printf(
          Locale.ROOT,
          "%d scripts, Flyway: %.2f s, so the desk is %.1f times as fast; %s%n",
          scripts,
          flywaySeconds,
          lead,
          BenchReport.verdict("10 times", lead >= 10));
    }
  }
}
