package dev.dbadesk.intake.maintenance;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.service.Problem;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads sizes and lengths of time as people type them. */
final class Amounts {
  /** A comma only groups thousands, so {@code 1,5 GB} is refused and not read as 15. */
  private static final Pattern SIZE =
      Pattern.compile(
          "(?i)((?:[1-9]\\d{0,2}(?:,\\d{3}){1,3}|\\d{1,12})(?:\\.\\d{1,3})?)\\h*(?:([mgt])(?:i?b)?)?");

  private static final Pattern TIME_PART =
      Pattern.compile(
          "(?i)\\G\\h*(\\d{1,7}(?:\\.\\d{1,2})?)\\h*(d(?:ays?)?|h(?:ours?|rs?)?|m(?:inutes?|ins?)?|s(?:econds?|ecs?)?)(?![a-z])");
  private static final Map<Character, Long> SECONDS =
      Map.of('d', 86_400L, 'h', 3_600L, 'm', 60L, 's', 1L);
  private static final long LARGEST_MB = 64L << 20;

  private Amounts() {}

  /** Rounded up. A bare number is megabytes, as in T-SQL. */
  static long megabytes(String field, String text) {
    Matcher size = SIZE.matcher(text);
    if (size.matches()) {
      int power = size.group(2) == null ? 0 : "mgt".indexOf(size.group(2).toLowerCase(Locale.ROOT));
      double mb =
          Math.ceil(Double.parseDouble(size.group(1).replace(",", "")) * (1L << (10 * power)));
      if (mb >= 1 && mb <= LARGEST_MB) {
        return (long) mb;
      }
    }
    throw Problem.malformed(
            field
                + " is "
                + text
                + ", but must be a size from 1 MB to 64 TB, such as 8,000 MB or 1.5 GB.")
        .about(field);
  }

  static long seconds(String field, String text) {
    // In ISO 8601 an M is minutes only after the T.
    String plain = text.replaceFirst("(?i)^P(\\d+D)?(?:T|$)", "$1");
    double seconds = 0;
    int read = 0;
    for (Matcher part = TIME_PART.matcher(plain); part.find(); read = part.end()) {
      seconds +=
          Double.parseDouble(part.group(1))
              * requireNonNull(SECONDS.get(Character.toLowerCase(part.group(2).charAt(0))));
    }
    if (read < plain.length() || seconds < 1) {
      throw Problem.malformed(
              field
                  + " is "
                  + text
                  + ", but must be a length of time with its unit, such as 90m, 2h 30m or PT2H.")
          .about(field);
    }
    return Math.round(seconds);
  }
}
