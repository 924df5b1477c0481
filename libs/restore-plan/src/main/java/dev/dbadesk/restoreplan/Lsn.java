package dev.dbadesk.restoreplan;

import java.math.BigInteger;

/**
 * A log sequence number. It has up to 25 digits, which take two longs; those compare far faster
 * than a BigInteger.
 */
public record Lsn(long high, long low) implements Comparable<Lsn> {
  private static final int LOW_BITS = 63;

  public Lsn {
    if (high < 0 || low < 0) {
      throw new IllegalArgumentException("An LSN is never negative.");
    }
  }

  public Lsn(BigInteger value) {
    this(value.shiftRight(LOW_BITS).longValueExact(), value.longValue() & Long.MAX_VALUE);
  }

  public static Lsn of(long value) {
    return new Lsn(0, value);
  }

  public BigInteger value() {
    return BigInteger.valueOf(high).shiftLeft(LOW_BITS).or(BigInteger.valueOf(low));
  }

  @Override
  public int compareTo(Lsn other) {
    return high == other.high ? Long.compare(low, other.low) : Long.compare(high, other.high);
  }

  public boolean isAfter(Lsn other) {
    return compareTo(other) > 0;
  }

  @Override
  public String toString() {
    return value().toString();
  }
}
