package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.bench.profile.Meter;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Ten times the scripts in one deployment, through the same processes. The smaller time is a
 * median.
 */
public record Scale(
    int smallScripts, double smallSeconds, int largeScripts, double largeSeconds, double ratio) {
  static final String WARM_UP = "a deployment of 1,000 scripts";

  private static final int SMALL = 1000;
  private static final int LARGE = 10_000;

  static Scale measure(BenchTarget target, Meter meter) throws Exception {
    ManyScripts few = new ManyScripts(target, SMALL);
    // A cold first run would flatter the ratio.
    few.throughDesk("none", Watch.NONE);
    List<Double> rounds = new ArrayList<>();
    for (int round = 0; round < Rounds.COUNT; round++) {
      rounds.add(few.throughDesk("none", work -> meter.during("scale-small", work)));
    }
    double small = Rounds.median(rounds);
    double large =
        new ManyScripts(target, LARGE).throughDesk("none", work -> meter.during("scale", work));
    return new Scale(SMALL, small, LARGE, large, large / small);
  }

  void print(PrintStream out) {
    out.printf(
        Locale.ROOT,
        "%d scripts: %.2f s, %.1f times the %.2f s of %d; %s%n",
        largeScripts,
        largeSeconds,
        ratio,
        smallSeconds,
        smallScripts,
        BenchReport.verdict("11 times", ratio <= 11));
  }
}
