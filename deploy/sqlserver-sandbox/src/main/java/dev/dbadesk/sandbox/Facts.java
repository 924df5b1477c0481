package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Values by column name, whatever its case and underscores, for a result set or a history table.
 */
final class Facts {
  private static final Map<String, List<Store.Heading>> SHAPES = new HashMap<>();

  static {
    Text.sections("results.sql", "-- result: ")
        .forEach(
            (name, text) -> {
              Parser p = new Parser(text);
              SHAPES.put(name, p.list(() -> new Store.Heading(p.name(), SqlType.parse(p, 1))));
            });
  }

  private final Map<String, @Nullable Object> values = new HashMap<>();

  /** Gives one value to all the names, which have spaces between them. */
  Facts put(String names, @Nullable Object value) {
    for (String name : names.split(" ")) {
      values.put(key(name), value);
    }
    return this;
  }

  Facts putExactly(String name, @Nullable Object value) {
    values.put(key(name), value);
    return this;
  }

  /** A value that a test gave for one of these columns, in the column's type. */
  static @Nullable Object checked(
      List<Store.Heading> columns, String name, @Nullable Object value) {
    Store.Heading column =
        columns.stream()
            .filter(it -> it.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        name
                            + " is not among the columns "
                            + columns.stream().map(Store.Heading::name).toList()));
    try {
      return Conversions.convert(value, column.type());
    } catch (SqlError e) {
      throw new IllegalArgumentException(name + " cannot hold " + value, e);
    }
  }

  /** A bit that was never put is 0, and anything else NULL. */
  @Nullable Object get(String column, SqlType type) {
    return Conversions.convert(
        values.getOrDefault(key(column), type.family() == SqlType.Family.BIT ? 0 : null), type);
  }

  private static String key(String name) {
    return Text.lower(name).replace("_", "");
  }

  static void send(Session s, String shape, List<Facts> rows) {
    send(s, shape, Integer.MAX_VALUE, rows);
  }

  /** Sends the first so many columns of a result set that results.sql describes. */
  static void send(Session s, String shape, int columns, List<Facts> facts) {
    // Backup times keep their milliseconds, which datetime would round.
    List<Store.Heading> headings =
        Objects.requireNonNull(SHAPES.get(shape)).stream()
            .limit(columns)
            .map(
                h ->
                    h.type().name().equals("datetime")
                        ? new Store.Heading(h.name(), SqlType.named("datetime2", List.of(3), 0))
                        : h)
            .toList();
    List<Row> rows = new ArrayList<>();
    for (Facts known : facts) {
      Row row = new Row();
      headings.forEach(heading -> row.add(known.get(heading.name(), heading.type())));
      rows.add(row);
    }
    s.reply.rows(new Store.Result(headings, rows));
    s.counted(Reply.SELECT, rows.size());
  }

  /** The rows as a derived table for H2. */
  static String relation(String shape, List<Facts> rows) {
    return relation(Objects.requireNonNull(SHAPES.get(shape)), rows);
  }

  static String relation(List<Store.Heading> headings, List<Facts> rows) {
    String values =
        (rows.isEmpty() ? List.of(new Facts()) : rows)
            .stream()
                .map(
                    row ->
                        headings.stream()
                            .map(h -> h.type().literal(row.get(h.name(), h.type())))
                            .collect(Collectors.joining(", ", "(", ")")))
                .collect(Collectors.joining(", "));
    return "(SELECT * FROM (VALUES %s) facts (%s) WHERE %s)"
        .formatted(
            values,
            Text.identifiers(headings.stream().map(Store.Heading::name).toList()),
            !rows.isEmpty());
  }
}
