package dev.dbadesk.inventory.listing;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.events.WireName;
import dev.dbadesk.service.Problem;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A query parameter that narrows a list.
 *
 * @param several whether it takes more than one value, repeated or with commas between
 */
public record Filter(String name, String description, boolean several, Rule rule) {
  /** Turns the values given, of which there is at least one, into a condition. */
  @FunctionalInterface
  public interface Rule {
    Condition apply(List<String> values, Estate estate);
  }

  public static Filter single(
      String name, String description, BiFunction<String, Estate, Condition> rule) {
    return new Filter(
        name, description, false, (values, estate) -> rule.apply(values.get(0), estate));
  }

  /** The whole of a column's text, in any case. */
  public static Filter text(String name, String column) {
    return single(
        name, "The whole " + name + ", in any case.", (value, estate) -> sameText(column, value));
  }

  /** Text anywhere in one of these columns. */
  public static Filter search(String what, String... columns) {
    return single(
        "text",
        "Text anywhere in " + what + ", in any case. It has no wildcards.",
        (value, estate) ->
            new Condition(
                Stream.of(columns)
                    .map(column -> column + " ILIKE ?")
                    .collect(Collectors.joining(" OR ", "(", ")")),
                Collections.nCopies(
                    columns.length, "%" + value.replaceAll("[\\\\%_]", "\\\\$0") + "%")));
  }

  /** A name that the estate no longer has still finds its past. */
  public static Filter instance(String name, String instanceColumn, String environmentColumn) {
    return single(
        name,
        "An instance's name or alias, or an environment, in any case.",
        (value, estate) ->
            estate
                .instance(value)
                .map(instance -> sameText(instanceColumn, instance.name()))
                .orElseGet(
                    () ->
                        sameText(
                            estate.environment(value).isPresent()
                                ? environmentColumn
                                : instanceColumn,
                            value)));
  }

  public static <E extends Enum<E> & WireName> Filter status(String column, Class<E> type) {
    return oneOf("status", column, type);
  }

  public static <E extends Enum<E> & WireName> Filter oneOf(
      String name, String column, Class<E> type) {
    String choices = WireName.choices(type);
    return new Filter(
        name,
        "One or more of " + choices + ".",
        true,
        (values, estate) -> {
          List<String> statuses =
              values.stream()
                  .map(
                      value ->
                          WireName.find(type, value)
                              .orElseThrow(
                                  () ->
                                      Problem.malformed(
                                          "The "
                                              + name
                                              + " '"
                                              + value
                                              + "' is unknown. Use one or more of "
                                              + choices
                                              + "."))
                              .wire())
                  .distinct()
                  .toList();
          return new Condition(
              column + " IN (" + Condition.placeholders(statuses.size()) + ")", statuses);
        });
  }

  /** Whether a column has a value. */
  public static Filter present(String name, String column) {
    return single(
        name,
        "true or false.",
        (value, estate) ->
            switch (value.toLowerCase(Locale.ROOT)) {
              case "true" -> Condition.of(column + " IS NOT NULL");
              case "false" -> Condition.of(column + " IS NULL");
              default ->
                  throw Problem.malformed(
                      "The filter " + name + " is '" + value + "'. Use true or false.");
            });
  }

  public static Filter from(String column) {
    return single(
        "from",
        "From this time, or from the start of this day.",
        (value, estate) ->
            Condition.of(column + " >= ?", TimeBound.start("from", value, estate.timeZone())));
  }

  public static Filter to(String column) {
    return single(
        "to",
        "Before this time, or up to the end of this day.",
        (value, estate) ->
            Condition.of(column + " < ?", TimeBound.end("to", value, estate.timeZone())));
  }

  private static Condition sameText(String column, String value) {
    return Condition.of("lower(" + column + ") = lower(?)", value);
  }
}
