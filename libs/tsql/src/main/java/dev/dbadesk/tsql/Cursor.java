package dev.dbadesk.tsql;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;

/** Walks over text of any length through a small window, counting lines as an editor does. */
final class Cursor {
  static final int END = -1;
  static final int WINDOW = 2048;

  /** Receives the text that the cursor has passed, piece by piece. */
  @FunctionalInterface
  interface Tap {
    void accept(char[] chars, int offset, int count);
  }

  private final Reader reader;
  private final Tap tap;
  private final char[] window;
  private int tapped;
  private int next;
  private int end;
  private long windowOffset;
  private boolean exhausted;
  private boolean afterCr;
  private int line = 1;

  Cursor(Reader reader, Tap tap) {
    this(reader, tap, WINDOW);
  }

  Cursor(String text) {
    this(new StringReader(text), (chars, offset, count) -> {}, Math.min(WINDOW, text.length() + 8));
  }

  private Cursor(Reader reader, Tap tap, int size) {
    this.reader = reader;
    this.tap = tap;
    this.window = new char[size];
  }

  int line() {
    return line;
  }

  int offset() {
    return Math.toIntExact(windowOffset + next);
  }

  int peek() {
    return peek(0);
  }

  /** The character a few places ahead, or {@link #END}. */
  int peek(int ahead) {
    while (next + ahead >= end) {
      if (!refill()) {
        return END;
      }
    }
    return window[next + ahead];
  }

  /** Passes one character and returns it, or {@link #END}. */
  int take() {
    int c = peek();
    if (c != END) {
      next++;
      if (c == '\r' || (c == '\n' && !afterCr)) {
        line++;
      }
      afterCr = c == '\r';
    }
    return c;
  }

  boolean takeIf(char expected) {
    boolean found = peek() == expected;
    if (found) {
      take();
    }
    return found;
  }

  /** Passes characters until one of the stops, a line end or the end of the text. */
  void skipTo(Stops stops) {
    do {
      int i = next;
      while (i < end && !stops.has(window[i])) {
        i++;
      }
      afterCr &= i == next;
      next = i;
    } while (next == end && refill());
  }

  /** Hands the tap what has been passed so far. */
  void flush() {
    int from = tapped;
    tapped = next;
    if (next > from) {
      tap.accept(window, from, next - from);
    }
  }

  private boolean refill() {
    if (exhausted) {
      return false;
    }
    flush();
    System.arraycopy(window, next, window, 0, end - next);
    windowOffset += next;
    end -= next;
    next = 0;
    tapped = 0;
    try {
      int count = reader.read(window, end, window.length - end);
      exhausted = count < 0;
      end += Math.max(count, 0);
      return !exhausted;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A set of ASCII characters. It always holds the line ends, so that no line goes uncounted. */
  static final class Stops {
    private final boolean[] table = new boolean[128];

    Stops(String characters) {
      (characters + "\r\n").chars().forEach(c -> table[c] = true);
    }

    boolean has(char c) {
      return c < 128 && table[c];
    }
  }
}
