package dev.dbadesk.portal.preview;

/** How much more T-SQL a page may hold. */
final class Allowance {
  private int lines;
  private int characters;

  Allowance(int lines, int characters) {
    this.lines = lines;
    this.characters = characters;
  }

  boolean isSpent() {
    return lines <= 0 || characters <= 0;
  }

  void spend(int length) {
    lines--;
    characters -= length;
  }
}
