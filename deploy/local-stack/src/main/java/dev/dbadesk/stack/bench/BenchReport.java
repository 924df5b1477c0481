package dev.dbadesk.stack.bench;

import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The figures of one run, null where a part did not run; also the content of the JSON file. */
public record BenchReport(
    String engine,
    int processors,
    String warmUp,
    @Nullable Latency submission,
    @Nullable Latency dropFile,
    @Nullable Deploy deploy,
    @Nullable Planning planning,
    ManyRestores.@Nullable Figures restores,
    Sweeps.@Nullable Figures fleet,
    Lists.@Nullable Figures lists) {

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

  /** Of a run that started no stack. */
  public static BenchReport of(Planning planning) {
    return new BenchReport(
        "none",
        Runtime.getRuntime().availableProcessors(),
        planning.warmUp(),
        null,
        null,
        null,
        planning,
        null,
        null,
        null);
  }

  public void print(PrintStream out) {
    out.printf("%nEngine: %s%nProcessors: %d%nWarm-up: %s%n%n", engine, processors, warmUp);
    if (submission != null) {
      print(out, "Submission to first statement", submission, 500);
    }
    if (dropFile != null) {
      print(out, "Drop file to first statement", dropFile, 3000);
    }
    if (deploy != null) {
      out.printf(
          Locale.ROOT,
          "%d scripts, bare JDBC loop: %.2f s%n",
          deploy.scripts(),
          deploy.bareJdbcSeconds());
      print(out, deploy, "none", deploy.deskSeconds());
      print(out, deploy, "per-script", deploy.deskPerScriptTransactionSeconds());
    }
    if (planning != null) {
      planning.print(out);
    }
    if (restores != null) {
      out.printf(
          Locale.ROOT,
          "%d restores, %d at a time: %.1f s, ideal %.1f s, ratio %.3f; %s%n",
          restores.databases(),
          restores.parallel(),
          restores.deskSeconds(),
          restores.idealSeconds(),
          restores.ratio(),
          verdict("1.15", restores.ratio() <= 1.15));
    }
    if (fleet != null) {
      fleet.print(out);
    }
    if (lists != null) {
      lists.print(out);
    }
  }

  static void print(PrintStream out, String what, Latency latency, int targetMillis) {
    out.printf(
        Locale.ROOT,
        "%s, %d requests: p50 %.0f ms, p95 %.0f ms; %s%n",
        what,
        latency.samples(),
        latency.p50Millis(),
        latency.p95Millis(),
        verdict(targetMillis + " ms", latency.p95Millis() <= targetMillis));
  }

  private static void print(PrintStream out, Deploy deploy, String transaction, double seconds) {
    double own = deploy.ownMillisPerScript(seconds);
    out.printf(
        Locale.ROOT,
        "%d scripts, desk, transaction %s: %.2f s, own time %.2f ms a script; %s%n",
        deploy.scripts(),
        transaction,
        seconds,
        own,
        verdict("5 ms", own <= 5));
  }

  static String verdict(String target, boolean met) {
    return "target " + target + (met ? " met" : " MISSED");
  }
}
