package dev.dbadesk.inventory.audit;

import dev.dbadesk.service.Problem;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The end of the chain at some time. Its hash vouches for every entry up to there. */
record Head(long seq, String hash) {
  static final Head START = new Head(0, "0".repeat(64));
  private static final Pattern TEXT = Pattern.compile("([1-9]\\d{0,17}):(\\p{XDigit}{64})|0:0{64}");

  static Head parse(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      throw Problem.malformed(
          "The head is not an entry's seq, a colon and its hash. Give it as an earlier verification did.");
    }
    return parts.group(1) == null
        ? START
        : new Head(Long.parseLong(parts.group(1)), parts.group(2).toLowerCase(Locale.ROOT));
  }

  @Override
  public String toString() {
    return seq + ":" + hash;
  }
}
