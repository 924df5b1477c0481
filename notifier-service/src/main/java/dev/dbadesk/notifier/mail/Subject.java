package dev.dbadesk.notifier.mail;

import java.util.regex.Pattern;

/** A mail's subject: one short line, whatever a user put into the headline. */
final class Subject {
  private static final int MAX_CHARACTERS = 200;
  private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}]+");

  private Subject() {}

  static String of(String headline) {
    String line = "[DBA Desk] " + BREAKS.matcher(headline).replaceAll(" ").strip();
    return line.codePointCount(0, line.length()) <= MAX_CHARACTERS
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_CHARACTERS)) + "...";
  }
}
