package dev.dbadesk.sandbox;

/** A piece of a batch. {@code key} is what keywords and symbols are matched against. */
record Token(Kind kind, String text, String key, int line) {
  enum Kind {
    WORD,
    QUOTED_NAME,
    VARIABLE,
    STRING,
    NUMBER,
    BINARY,
    SYMBOL,
    END
  }
}
