package dev.dbadesk.tsql;

import java.util.List;

/**
 * Leads from places in assembled text back to lines of files. It stores only where the text jumps,
 * and walks on from the last answer, so look-ups in rising order cost one pass in all.
 */
final class SourceMap {
  /**
   * The text from an offset on came from this position.
   *
   * @param pinned it is a variable's value, whose line ends are not the file's
   */
  record Origin(int offset, Position position, boolean pinned) {}

  private final CharSequence text;
  private final List<Origin> origins;
  private int offset;
  private int serverLine;
  private int index;
  private int fileLine;

  /** The origins are in order, and the first is at offset 0. */
  SourceMap(CharSequence text, List<Origin> origins) {
    this.text = text;
    this.origins = origins;
    rewind();
  }

  List<Origin> origins() {
    return origins;
  }

  synchronized Origin at(int target) {
    if (target < offset) {
      rewind();
    }
    while (offset < Math.min(target, text.length())) {
      step();
    }
    return here();
  }

  /** Where a line starts that is counted by LF. Past the last line, where that one starts. */
  synchronized Origin atServerLine(int target) {
    if (target <= serverLine) {
      rewind();
    }
    while (serverLine < target && offset < text.length()) {
      step();
    }
    return serverLine < target ? atServerLine(serverLine) : here();
  }

  private Origin here() {
    Origin origin = origins.get(index);
    return new Origin(offset, new Position(origin.position().file(), fileLine), origin.pinned());
  }

  private void rewind() {
    offset = 0;
    serverLine = 1;
    index = 0;
    fileLine = origins.get(0).position().line();
  }

  private void step() {
    char c = text.charAt(offset++);
    if (c == '\n') {
      serverLine++;
    }
    boolean loneCr = c == '\r' && (offset == text.length() || text.charAt(offset) != '\n');
    if ((c == '\n' || loneCr) && !origins.get(index).pinned()) {
      fileLine++;
    }
    if (index + 1 < origins.size() && origins.get(index + 1).offset() == offset) {
      index++;
      fileLine = origins.get(index).position().line();
    }
  }
}
