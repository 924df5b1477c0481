package dev.dbadesk.stack.bench.profile;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Seconds by name. */
final class Shares {
  private static final double LEAST = 0.005;

  private Shares() {}

  /** The largest first, without those that would print as zero. */
  static Map<String, Double> largest(Map<String, Double> seconds, int most) {
    Map<String, Double> largest = new LinkedHashMap<>();
    seconds.entrySet().stream()
        .filter(share -> share.getValue() >= LEAST)
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(most)
        .forEach(share -> largest.put(share.getKey(), Math.round(share.getValue() * 100) / 100.0));
    return largest;
  }

  static String line(Map<String, Double> seconds) {
    return seconds.entrySet().stream()
        .map(share -> String.format(Locale.ROOT, "%s %.2f", share.getKey(), share.getValue()))
        .collect(Collectors.joining(", "));
  }

  static double sum(Map<String, Double> seconds) {
    return seconds.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
