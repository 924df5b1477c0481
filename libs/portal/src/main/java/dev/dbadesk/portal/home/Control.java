package dev.dbadesk.portal.home;

import dev.dbadesk.events.WireName;
import dev.dbadesk.service.Wording;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A filter of a list, named as the API names it.
 *
 * @param prominent whether it is shown before the rest are unfolded
 */
public record Control(
    String name, String label, Type type, List<Option> options, boolean prominent) {
  /** How its value is entered. */
  public enum Type {
    SEARCH,
    TEXT,
    CHOICE,
    FIRST_DAY,
    LAST_DAY
  }

  /** One of a choice's values. */
  public record Option(String value, String label) {}

  static Control search(String label) {
    return new Control("text", label, Type.SEARCH, List.of(), true);
  }

  static Control text(String name, String label) {
    return new Control(name, label, Type.TEXT, List.of(), false);
  }

  static Control choice(String name, String label, String... values) {
    return new Control(
        name,
        label,
        Type.CHOICE,
        Stream.of(values).map(value -> new Option(value, Wording.label(value))).toList(),
        false);
  }

  static Control choice(String name, String label, WireName[] values) {
    return choice(name, label, Stream.of(values).map(WireName::wire).toArray(String[]::new));
  }

  static Control either(String name, String label, String yes, String no) {
    return new Control(
        name, label, Type.CHOICE, List.of(new Option("true", yes), new Option("false", no)), false);
  }

  static Control from() {
    return new Control("from", "From", Type.FIRST_DAY, List.of(), false);
  }

  static Control to() {
    return new Control("to", "To", Type.LAST_DAY, List.of(), false);
  }

  Control first() {
    return new Control(name, label, type, options, true);
  }

  /** The type of its input. A link may hold a time, which a date input would drop. */
  public String input(@Nullable String value) {
    if (type == Type.SEARCH) {
      return "search";
    }
    return isDay() && (value == null || day(value).isPresent()) ? "date" : "text";
  }

  /**
   * A link may hold a value that is not offered, such as two statuses, and the form must keep it.
   */
  public List<Option> optionsWith(@Nullable String value) {
    return value == null || options.stream().anyMatch(option -> option.value().equals(value))
        ? options
        : Stream.concat(options.stream(), Stream.of(new Option(value, value))).toList();
  }

  /** A day is the viewer's, as the times in the list are, and not the estate's. */
  String forApi(String value, ZoneId zone) {
    return day(value)
        .map(
            day ->
                day.plusDays(type == Type.LAST_DAY ? 1 : 0)
                    .atStartOfDay(zone)
                    .toInstant()
                    .toString())
        .orElse(value);
  }

  private boolean isDay() {
    return type == Type.FIRST_DAY || type == Type.LAST_DAY;
  }

  private Optional<LocalDate> day(String value) {
    try {
      return isDay() && value.length() == "2026-12-20".length()
          ? Optional.of(LocalDate.parse(value))
          : Optional.empty();
    } catch (DateTimeParseException notADay) {
      return Optional.empty();
    }
  }
}
