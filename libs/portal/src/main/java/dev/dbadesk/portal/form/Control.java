package dev.dbadesk.portal.form;

/** How a field is filled in, and so how its text becomes JSON. */
public enum Control {
  TEXT,
  /** Text too: a browser would drop what it cannot read as a number, and the default would run. */
  NUMBER,
  PARAGRAPHS,
  SQL,
  /** A list, with one item on each line. */
  LINES,
  /** A list that is picked from suggestions or typed. */
  NAMES,
  /** An object, with one {@code name=value} on each line. */
  PAIRS,
  FLAG,
  SELECT,
  RADIO,
  /** On the viewer's clock. */
  INSTANT,
  /** On a server's clock, whose zone the portal does not know. */
  SERVER_TIME,
  ZIP;

  public boolean isWide() {
    return switch (this) {
      case TEXT, NUMBER, SELECT, INSTANT, SERVER_TIME -> false;
      default -> true;
    };
  }
}
