package dev.dbadesk.stack.bench;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.stack.bench.profile.Meter;
import dev.dbadesk.stack.bench.profile.Usage;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;

/** What the five services use together while nobody asks anything of them. */
public record Idle(double seconds, double percentOfCore) {
  private static final Duration REST = Duration.ofSeconds(5);
  private static final Duration LENGTH = Duration.ofSeconds(20);

  static Idle measure(Meter meter) throws Exception {
    meter.awaitQuiet();
    Thread.sleep(REST.toMillis());
    meter.unrecorded(
        "idle",
        () -> {
          Thread.sleep(LENGTH.toMillis());
          return LENGTH;
        });
    Usage usage = requireNonNull(meter.usages().get("idle"));
    return new Idle(usage.seconds(), 100 * usage.servicesCpuSeconds() / usage.seconds());
  }

  void print(PrintStream out) {
    out.printf(
        Locale.ROOT,
        "Idle for %.0f s: %.1f%% of a core; %s%n",
        seconds,
        percentOfCore,
        BenchReport.verdict("3%", percentOfCore < 3));
  }
}
