package dev.dbadesk.inventory.listing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.service.Problem;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the query string of a list asks for.
 *
 * @param given the parameters that have a value; a form sends its empty fields too
 */
record ListQuery(
    Map<String, List<String>> given,
    List<Condition> conditions,
    List<Object> after,
    int limit,
    boolean csv) {
  static final String LIMIT = "limit";
  static final String CURSOR = "cursor";
  static final String FORMAT = "format";
  static final int DEFAULT_LIMIT = 50;
  static final int MAX_LIMIT = 500;

  /** Throws a {@link Problem} for anything that would otherwise be passed over in silence. */
  static ListQuery parse(
      Listing<?> listing,
      Map<String, List<String>> parameters,
      boolean prefersCsv,
      Estate estate,
      int rows) {
    QueryParameters query =
        QueryParameters.of(
            parameters,
            Stream.concat(
                    listing.filters().stream().map(Filter::name), Stream.of(LIMIT, CURSOR, FORMAT))
                .toList());
    List<Condition> conditions = new ArrayList<>();
    for (Filter filter : listing.filters()) {
      List<String> values =
          filter.several()
              ? query.several(filter.name())
              : query.single(filter.name()).stream().toList();
      if (!values.isEmpty()) {
        conditions.add(filter.rule().apply(values, estate));
      }
    }
    return new ListQuery(
        query.given(),
        conditions,
        query.single(CURSOR).map(cursor -> Cursor.read(cursor, listing)).orElse(List.of()),
        query.single(LIMIT).map(ListQuery::readLimit).orElse(rows),
        query.single(FORMAT).map(ListQuery::isCsv).orElse(prefersCsv));
  }

  /** The link to the rows after this place, with the same filters. */
  String linkAfter(String path, List<Object> place) {
    Map<String, List<String>> next = new TreeMap<>(given);
    next.put(CURSOR, List.of(Cursor.write(place)));
    return next.entrySet().stream()
        .flatMap(
            entry ->
                entry.getValue().stream()
                    .map(value -> entry.getKey() + "=" + URLEncoder.encode(value, UTF_8)))
        .collect(Collectors.joining("&", path + "?", ""));
  }

  private static int readLimit(String text) {
    int limit = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (limit < 1 || limit > MAX_LIMIT) {
      throw Problem.malformed(
          "The limit is '%s'. Give a number from 1 to %s, or use format=csv for every row."
              .formatted(text, MAX_LIMIT));
    }
    return limit;
  }

  private static boolean isCsv(String format) {
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "csv" -> true;
      case "json" -> false;
      default ->
          throw Problem.malformed("The format '" + format + "' is unknown. Use json or csv.");
    };
  }
}
