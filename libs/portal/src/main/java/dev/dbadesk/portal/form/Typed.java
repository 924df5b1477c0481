package dev.dbadesk.portal.form;

import dev.dbadesk.service.Problem;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads what was typed into a field as its JSON value. A fault never quotes it: it may be a secret.
 */
final class Typed {
  private Typed() {}

  /** {@code text} is not blank, and {@code zone} is the browser's name for its own. */
  static Object value(Control control, String text, String zone) {
    return switch (control) {
      case SQL, PARAGRAPHS -> text.replace("\r\n", "\n");
      case LINES, NAMES -> lines(text);
      case PAIRS -> pairs(text);
      case FLAG -> Boolean.parseBoolean(text);
      case INSTANT -> instant(time(text), zone(zone));
      case SERVER_TIME -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time(text));
      case TEXT, NUMBER, SELECT, RADIO, ZIP -> text.strip();
    };
  }

  private static List<String> lines(String text) {
    return text.lines().map(String::strip).filter(line -> !line.isEmpty()).distinct().toList();
  }

  private static Map<String, String> pairs(String text) {
    Map<String, String> pairs = new LinkedHashMap<>();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isBlank()) {
        continue;
      }
      String[] halves = lines.get(i).split("=", 2);
      if (halves.length < 2 || halves[0].isBlank()) {
        throw Problem.malformed("Line " + (i + 1) + " needs a name, then =, then its value.");
      }
      if (pairs.put(halves[0].strip(), halves[1].strip()) != null) {
        throw Problem.malformed("Line " + (i + 1) + " repeats a name. Give each once.");
      }
    }
    return pairs;
  }

  private static LocalDateTime time(String text) {
    try {
      return LocalDateTime.parse(text.strip());
    } catch (DateTimeException e) {
      throw Problem.malformed("Give both the date and the time, in full.");
    }
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw Problem.malformed(
          "The desk does not know your browser's time zone, so it cannot tell when this is. Check the device's date and time settings.");
    }
  }

  private static String instant(LocalDateTime time, ZoneId zone) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
    if (offsets.size() != 1) {
      throw Problem.malformed(
          "That time %s in %s, as the clocks change. Choose one outside that hour."
              .formatted(offsets.isEmpty() ? "does not exist" : "happens twice", zone));
    }
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atOffset(offsets.get(0)));
  }
}
