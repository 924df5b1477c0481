package dev.dbadesk.stack.bench.profile;

import java.io.PrintStream;
import java.util.Locale;
import java.util.Map;

/**
 * Where the processors' time went during one measurement.
 *
 * @param seconds by the clock
 * @param servicesCpuSeconds of the five services together
 * @param threadCpuSeconds of each JVM's busiest kinds of thread
 */
public record Usage(
    double seconds,
    double servicesCpuSeconds,
    Map<String, Double> cpuSeconds,
    Map<String, Map<String, Double>> threadCpuSeconds) {

  void print(String what, PrintStream out) {
    out.printf(Locale.ROOT, "  CPU seconds in the %.1f s of %s:%n", seconds, what);
    cpuSeconds.forEach(
        (process, used) -> {
          String threads = Shares.line(threadCpuSeconds.getOrDefault(process, Map.of()));
          out.printf(
              Locale.ROOT,
              "  %7.2f %s%s%n",
              used,
              process,
              threads.isEmpty() ? "" : " (" + threads + ")");
        });
  }
}
