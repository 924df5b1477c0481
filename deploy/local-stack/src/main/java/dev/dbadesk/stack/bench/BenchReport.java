package dev.dbadesk.stack.bench;

import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The figures of one run; also the content of the JSON file. */
public record BenchReport(
    String engine,
    int processors,
    String warmUp,
    Latency submission,
    Latency dropFile,
    Deploy deploy) {
  /** The desk's seconds are with transaction "none"; a peer that did not run is null. */
  public record Deploy(
      int scripts,
      double deskSeconds,
      double deskPerScriptTransactionSeconds,
      @Nullable Double flywaySeconds,
      double bareJdbcSeconds) {
    double ownMillisPerScript(double seconds) {
      return (seconds - bareJdbcSeconds) * 1000 / scripts;
    }
  }

  public void print(PrintStream out) {
    out.printf("%nEngine: %s%nProcessors: %d%nWarm-up: %s%n%n", engine, processors, warmUp);
    print(out, "Submission to first statement", submission, 500);
    print(out, "Drop file to first statement", dropFile, 3000);
    out.printf(
        Locale.ROOT,
        "%d scripts, bare JDBC loop: %.2f s%n",
        deploy.scripts(),
        deploy.bareJdbcSeconds());
    print(out, "none", deploy.deskSeconds());
    print(out, "per-script", deploy.deskPerScriptTransactionSeconds());
  }

  private static void print(PrintStream out, String what, Latency latency, int targetMillis) {
    out.printf(
        Locale.ROOT,
        "%s, %d requests: p50 %.0f ms, p95 %.0f ms; %s%n",
        what,
        latency.samples(),
        latency.p50Millis(),
        latency.p95Millis(),
        verdict(latency.p95Millis(), targetMillis));
  }

  private void print(PrintStream out, String transaction, double seconds) {
    double own = deploy.ownMillisPerScript(seconds);
    out.printf(
        Locale.ROOT,
        "%d scripts, desk, transaction %s: %.2f s, own time %.2f ms a script; %s%n",
        deploy.scripts(),
        transaction,
        seconds,
        own,
        verdict(own, 5));
  }

  private static String verdict(double millis, int targetMillis) {
    return "target " + targetMillis + " ms " + (millis <= targetMillis ? "met" : "MISSED");
  }
}
