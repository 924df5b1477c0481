package dev.dbadesk.intake.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/** Runs a check on one case for each seed, and makes the random stuff that cases are made of. */
public final class Fuzz {
  private static final Duration HANG = Duration.ofMinutes(1);
  private static final byte[] TELLING = {0, 1, -1, -2, 0x1A, 0x7F, -128, '\n', '\r', (byte) 0xD8};

  /** What came of a case that passed. */
  public enum Verdict {
    READ,
    REFUSED
  }

  /** Makes one case and checks it. */
  @FunctionalInterface
  public interface Check {
    Verdict on(Fuzz fuzz) throws Exception;
  }

  private final Random random;

  private Fuzz(long seed) {
    // Random's first numbers are alike for neighbouring seeds.
    this.random = new Random(new SplittableRandom(seed).nextLong());
  }

  /**
   * Runs at least {@code cases} seeds from {@code fuzz.seed} on, and goes on for {@code
   * fuzz.seconds}. Each of the verdicts must come up, or the cases would prove little.
   */
  public static void run(int cases, Check check, Verdict... expected) {
    long first = Long.getLong("fuzz.seed", 0);
    Duration length = Duration.ofSeconds(Long.getLong("fuzz.seconds", 0));
    long end = System.nanoTime() + length.toNanos();
    AtomicLong seed = new AtomicLong(first);
    Map<Verdict, Integer> verdicts = new TreeMap<>();
    assertTimeoutPreemptively(
        length.plus(HANG),
        () -> {
          for (;
              seed.get() < first + cases || System.nanoTime() - end < 0;
              seed.incrementAndGet()) {
            try {
              verdicts.merge(check.on(new Fuzz(seed.get())), 1, Integer::sum);
            } catch (Exception | Error e) {
              throw new AssertionError("With -Dfuzz.seed=" + seed + ": " + e, e);
            }
          }
        },
        () -> "It hangs with -Dfuzz.seed=" + seed);
    assertThat(verdicts).containsOnlyKeys(expected);
    if (!length.isZero()) {
      System.out.println("Seeds " + first + " to " + (seed.get() - 1) + ": " + verdicts);
    }
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  public String pick(String... choices) {
    return pick(List.of(choices));
  }

  public <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** Up to {@code most} of the pieces, in any order. */
  public String soup(int most, String... pieces) {
    StringBuilder text = new StringBuilder();
    for (int n = below(most + 1); n > 0; n--) {
      text.append(pieces[below(pieces.length)]);
    }
    return text.toString();
  }

  /** A copy with one to three bytes or stretches changed, lost, doubled or cut off. */
  public byte[] damage(byte[] sound) {
    byte[] bytes = sound.clone();
    for (int n = 1 + below(3); n > 0 && bytes.length > 0; n--) {
      int at = below(bytes.length);
      int end = Math.min(bytes.length, at + 1 + below(oneIn(2) ? 2 : 80));
      switch (below(10)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes = spliced(bytes, at, end);
        case 2 -> bytes = spliced(bytes, end, at);
        case 3 -> Arrays.fill(bytes, at, end, TELLING[below(TELLING.length)]);
        case 4, 5 -> bytes[at] = TELLING[below(TELLING.length)];
        case 6 -> bytes[at] = (byte) below(256);
        default -> bytes[at] ^= (byte) (1 << below(8));
      }
    }
    return bytes;
  }

  /** What comes before one offset, then what comes from another on. */
  private static byte[] spliced(byte[] bytes, int before, int from) {
    byte[] result = Arrays.copyOf(bytes, before + bytes.length - from);
    System.arraycopy(bytes, from, result, before, bytes.length - from);
    return result;
  }
}
