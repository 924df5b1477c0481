package dev.dbadesk.stack.bench;

import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * The seconds of a short measurement, repeated because one round can meet a busy moment of the
 * machine.
 */
final class Rounds {
  static final int COUNT = 5;

  private Rounds() {}

  static double median(List<Double> rounds) {
    return rounds.stream().sorted().toList().get(rounds.size() / 2);
  }

  static String describe(List<Double> rounds) {
    return String.format(
        Locale.ROOT,
        "%.2f s (median of %d, from %.2f to %.2f)",
        median(rounds),
        rounds.size(),
        Collections.min(rounds),
        Collections.max(rounds));
  }
}
