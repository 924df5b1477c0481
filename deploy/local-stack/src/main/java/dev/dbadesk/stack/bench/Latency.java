package dev.dbadesk.stack.bench;

import java.time.Duration;
import java.util.List;

/** A summary of timings, with nearest-rank percentiles. */
public record Latency(int samples, double p50Millis, double p95Millis) {
  static Latency of(List<Duration> timings) {
    List<Duration> sorted = timings.stream().sorted().toList();
    return new Latency(sorted.size(), percentile(sorted, 50), percentile(sorted, 95));
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  private static double percentile(List<Duration> sorted, int percent) {
    int rank = (sorted.size() * percent + 99) / 100;
    return sorted.get(rank - 1).toNanos() / 1e6;
  }
}
