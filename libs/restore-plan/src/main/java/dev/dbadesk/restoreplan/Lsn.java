package dev.dbadesk.restoreplan;

import java.math.BigInteger;

/** A log sequence number. It has up to 25 digits, which a long cannot hold. */
public record Lsn(BigInteger value) implements Comparable<Lsn> {
  public static Lsn of(long value) {
    return new Lsn(BigInteger.valueOf(value));
  }

  @Override
  public int compareTo(Lsn other) {
    return value.compareTo(other.value);
  }

  public boolean isAfter(Lsn other) {
    return compareTo(other) > 0;
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
