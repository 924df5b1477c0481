package dev.dbadesk.restoreplan;

import java.util.Arrays;

/** LSNs as arrays of numbers, which sort in linear time and are read without a cache miss each. */
final class LsnColumn {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private final long[] highs;
  private final long[] lows;

  LsnColumn(int size) {
    this(new long[size], new long[size]);
  }

  private LsnColumn(long[] highs, long[] lows) {
    this.highs = highs;
    this.lows = lows;
  }

  void set(int row, Lsn lsn) {
    highs[row] = lsn.high();
    lows[row] = lsn.low();
  }

  int compare(int row, LsnColumn other, int otherRow) {
    return highs[row] == other.highs[otherRow]
        ? Long.compare(lows[row], other.lows[otherRow])
        : Long.compare(highs[row], other.highs[otherRow]);
  }

  /** The rows from the lowest LSN to the highest. */
  int[] order() {
    int[] rows = new int[lows.length];
    Arrays.setAll(rows, row -> row);
    return sortedBy(highs, sortedBy(lows, rows));
  }

  LsnColumn in(int[] order) {
    return new LsnColumn(gather(highs, order), gather(lows, order));
  }

  private static long[] gather(long[] values, int[] order) {
    long[] gathered = new long[order.length];
    for (int index = 0; index < order.length; index++) {
      gathered[index] = values[order[index]];
    }
    return gathered;
  }

  /** A radix sort: each pass is stable, and so keeps the order of the less significant digits. */
  private static int[] sortedBy(long[] keys, int[] rows) {
    long varying = 0;
    for (long key : keys) {
      varying |= key ^ keys[0];
    }
    int[] from = rows;
    int[] to = new int[rows.length];
    for (int shift = 0; shift < Long.SIZE && varying >>> shift != 0; shift += DIGIT_BITS) {
      int[] next = new int[DIGITS + 1];
      for (long key : keys) {
        next[digit(key, shift) + 1]++;
      }
      for (int digit = 1; digit < DIGITS; digit++) {
        next[digit] += next[digit - 1];
      }
      for (int row : from) {
        to[next[digit(keys[row], shift)]++] = row;
      }
      int[] spare = from;
      from = to;
      to = spare;
    }
    return from;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }
}
