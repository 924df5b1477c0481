package dev.dbadesk.intake.access;

import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Wording;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How long access lasts, written as {@code 90m}, {@code 8h} or {@code 30d}. */
final class Lifetime {
  private record Unit(String letter, String name, long seconds) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("d", "day", 86_400),
          new Unit("h", "hour", 3_600),
          new Unit("m", "minute", 60),
          new Unit("s", "second", 1));
  private static final Pattern SHAPE = Pattern.compile("([1-9]\\d{0,4}) ?([a-z]+?)s?");

  private Lifetime() {}

  static long seconds(String text) {
    Matcher shape = SHAPE.matcher(text.toLowerCase(Locale.ROOT));
    if (shape.matches() && !text.toLowerCase(Locale.ROOT).endsWith("ms")) {
      for (Unit unit : UNITS) {
        if (List.of(unit.letter(), unit.name()).contains(shape.group(2))) {
          return Long.parseLong(shape.group(1)) * unit.seconds();
        }
      }
    }
    throw Problem.malformed(
            "expiresAfter is " + text + ", but must be a length of time such as 90m, 8h or 30d.")
        .about("expiresAfter");
  }

  static String inWords(long seconds) {
    Unit unit =
        UNITS.stream().filter(each -> seconds % each.seconds() == 0).findFirst().orElseThrow();
    return Wording.count(seconds / unit.seconds(), unit.name());
  }
}
