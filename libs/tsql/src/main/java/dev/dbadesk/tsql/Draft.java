package dev.dbadesk.tsql;

import java.util.ArrayList;
import java.util.List;

/** A batch being put together, which refuses to grow past the limit. */
final class Draft {
  /** Room for the space around a batch, which is trimmed before the exact check. */
  private static final int SLACK = 1024;

  /** Origins take memory too, so each counts as this many characters. */
  private static final int ORIGIN_COST = 16;

  private final StringBuilder text = new StringBuilder();
  private final List<SourceMap.Origin> origins = new ArrayList<>();
  private final int limit;

  Draft(Position start, int limit) {
    this.limit = limit;
    continueFrom(start, false);
  }

  /** Says where the text that is appended next was written. */
  void continueFrom(Position position, boolean pinned) {
    while (!origins.isEmpty() && origins.get(origins.size() - 1).offset() >= text.length()) {
      origins.remove(origins.size() - 1);
    }
    origins.add(new SourceMap.Origin(text.length(), position, pinned));
  }

  void append(char[] chars, int offset, int count) {
    reserve(count);
    text.append(chars, offset, count);
  }

  void append(String source, int from, int to) {
    reserve(to - from);
    text.append(source, from, to);
  }

  /** Removes the indent of a command line, which is dropped whole. */
  void dropIndent() {
    int length = text.length();
    while (length > 0 && Chars.isBlank(text.charAt(length - 1))) {
      length--;
    }
    text.setLength(length);
  }

  void endLine() {
    if (!text.isEmpty() && !Chars.isLineEnd(text.charAt(text.length() - 1))) {
      append("\n", 0, 1);
    }
  }

  Passage trimmed() {
    int from = firstNonSpace();
    int to = text.length();
    while (to > from && Chars.isSpace(text.charAt(to - 1))) {
      to--;
    }
    if (to - from > limit) {
      throw tooLarge();
    }
    SourceMap.Origin first = new SourceMap(text, origins).at(from);
    List<SourceMap.Origin> kept = new ArrayList<>();
    kept.add(new SourceMap.Origin(0, first.position(), first.pinned()));
    for (SourceMap.Origin origin : origins) {
      if (origin.offset() > from && origin.offset() < to) {
        kept.add(new SourceMap.Origin(origin.offset() - from, origin.position(), origin.pinned()));
      }
    }
    String result = text.substring(from, to);
    return new Passage(result, new SourceMap(result, kept));
  }

  private int firstNonSpace() {
    int offset = 0;
    while (offset < text.length() && Chars.isSpace(text.charAt(offset))) {
      offset++;
    }
    return offset;
  }

  private void reserve(int count) {
    if ((long) text.length() + count + (long) origins.size() * ORIGIN_COST - SLACK > limit) {
      throw tooLarge();
    }
  }

  private ScriptException tooLarge() {
    return ScriptException.pastLimit(
        new SourceMap(text, origins).at(firstNonSpace()).position(),
        "The batch that starts here is longer than %,d characters. Divide it with GO lines, or look for a string or comment left open.",
        limit);
  }
}
