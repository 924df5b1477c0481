package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.bench.profile.Meter;
import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The same scripts through the desk, through Flyway and through a bare JDBC loop.
 *
 * @param deskSeconds with transaction "none"
 * @param flywayProblem why {@code flywaySeconds} is null
 */
public record ThreeWays(
    int scripts,
    double deskSeconds,
    double deskPerScriptTransactionSeconds,
    @Nullable Double flywaySeconds,
    @Nullable String flywayProblem,
    double bareJdbcSeconds) {
  static final String WARM_UP =
      "200 scripts each way, and " + FlywayPeer.WARM_UP_SCRIPTS + " through Flyway";

  private static final int SCRIPTS = 1000;

  static ThreeWays measure(BenchTarget target, Meter meter) throws Exception {
    ManyScripts few = new ManyScripts(target, 200);
    few.throughBareJdbc(Watch.NONE);
    few.throughDesk("none", Watch.NONE);
    few.throughDesk("per-script", Watch.NONE);

    ManyScripts scripts = new ManyScripts(target, SCRIPTS);
    double bare = scripts.throughBareJdbc(work -> meter.unrecorded("bare-jdbc", work));
    double desk = scripts.throughDesk("none", work -> meter.during("scripts", work));
    double perScript =
        scripts.throughDesk("per-script", work -> meter.unrecorded("per-script", work));
    try {

      double flyway = scripts.throughFlyway(work -> meter.unrecorded("flyway", work));
      return new ThreeWays(SCRIPTS, desk, perScript, flyway, null, bare);
    } catch (FlywayPeer.CannotRunException e) {
      return new ThreeWays(SCRIPTS, desk, perScript, null, e.getMessage(), bare);
    }
  }

  void print(PrintStream out) {
    double overBare = deskSeconds / bareJdbcSeconds;
    out.printf(Locale.ROOT, "%d scripts, bare JDBC loop: %.2f s%n", scripts, bareJdbcSeconds);
    out.printf(
        Locale.ROOT,
        "%d scripts, desk: %.2f s, %.2f times the bare loop; %s%n",
        scripts,
        deskSeconds,
        overBare,
        BenchReport.verdict("2.5 times", overBare <= 2.5));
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
