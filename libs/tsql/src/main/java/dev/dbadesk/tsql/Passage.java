package dev.dbadesk.tsql;

/** Trimmed text that knows where each part of it was written. */
record Passage(String text, SourceMap map) {
  Position positionAt(int offset) {
    return map.at(offset).position();
  }
}
