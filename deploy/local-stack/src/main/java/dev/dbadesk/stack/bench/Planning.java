package dev.dbadesk.stack.bench;

import dev.dbadesk.restoreplan.BackupSet;
import dev.dbadesk.restoreplan.BackupType;
import dev.dbadesk.restoreplan.ChainPlanner;
import dev.dbadesk.restoreplan.Device;
import dev.dbadesk.restoreplan.Forks;
import dev.dbadesk.restoreplan.Lsn;
import dev.dbadesk.restoreplan.Lsns;
import dev.dbadesk.restoreplan.Media;
import dev.dbadesk.restoreplan.NoChainException;
import dev.dbadesk.restoreplan.RestorePoint;
import dev.dbadesk.stack.host.StackException;
import java.io.PrintStream;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The time to pick a restore chain from a history in memory: the median of several rounds at each
 * of two sizes.
 */
public record Planning(
    String history,
    String warmUp,
    int smallSets,
    double smallMillis,
    int largeSets,
    double largeMillis,
    double ratio) {
  private static final int SMALL = 10_000;
  private static final int LARGE = 100_000;
  private static final int WARM_UP_ROUNDS = 5;
  private static final int ROUNDS = 11;
  private static final BigInteger FIRST_LSN = new BigInteger("17126658000000314600038");

  public static Planning measure() {
    // As many sets in all as the large history, so that neither size sits in the cache or ends
    // within one time slice.
    List<List<BackupSet>> small =
        IntStream.range(0, LARGE / SMALL).mapToObj(copy -> generate(SMALL)).toList();
    List<BackupSet> large = generate(LARGE);
    double[] smallTimes = new double[ROUNDS];
    double[] largeTimes = new double[ROUNDS];
    // In turn, so that a busy moment on the machine falls on both sizes.
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      smallTimes[Math.max(round, 0)] =
          small.stream().mapToDouble(Planning::millisToPlan).average().orElseThrow();
      largeTimes[Math.max(round, 0)] = millisToPlan(large);
    }
    double smallMillis = median(smallTimes);
    double largeMillis = median(largeTimes);
    return new Planning(
        "one full and then only logs, shuffled, so that every set is in the chain",
        WARM_UP_ROUNDS + " rounds, each of ten small histories and one large",
        SMALL,
        smallMillis,
        LARGE,
        largeMillis,
        largeMillis / smallMillis);
  }

  public void print(PrintStream out) {
    out.printf(
        Locale.ROOT,
        "Planning from %,d backup sets: %.1f ms; target 1000 ms %s%n",
        largeSets,
        largeMillis,
        largeMillis < 1000 ? "met" : "MISSED");
    out.printf(
        Locale.ROOT,
        "Planning from %,d backup sets: %.1f ms, a ratio of %.1f; target 15 %s%n",
        smallSets,
        smallMillis,
        ratio,
        ratio <= 15 ? "met" : "MISSED");
  }

  private static double millisToPlan(List<BackupSet> sets) {
    try {
      long began = System.nanoTime();
      int length = ChainPlanner.plan("Sales", new RestorePoint.Latest(), sets).sets().size();
      double millis = (System.nanoTime() - began) / 1e6;
      if (length != sets.size()) {
        throw new StackException("The chain has " + length + " of the " + sets.size() + " sets.");
      }
      return millis;
    } catch (NoChainException e) {
      throw new StackException("The benchmark's history was refused.", e);
    }
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }

  private static List<BackupSet> generate(int count) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, new Random(1));
    return order.stream().map(Planning::set).toList();
  }

  private static BackupSet set(int number) {
    LocalDateTime time = LocalDateTime.of(2026, 1, 1, 0, 0).plusMinutes(5L * number);
    return new BackupSet(
        "b" + number,
        "Sales",
        number == 0 ? BackupType.FULL : BackupType.LOG,
        new Lsns(lsn(number), lsn(number + 1), null, null, null),
        new Forks("fork", "fork", null),
        null,
        false,
        false,
        false,
        time,
        time,
        new Media(1, 1, List.of(new Device(1, 0, "/backups/" + number, Device.Kind.DISK))));
  }

  private static Lsn lsn(int number) {
    return new Lsn(FIRST_LSN.add(BigInteger.valueOf(1_600_000L * number)));
  }
}
