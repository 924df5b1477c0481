package dev.dbadesk.sandbox;

import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic data masking. A mask applies in the select list, so a WHERE clause sees the real value.
 */
final class Masks {
  private static final Pattern FUNCTION =
      Pattern.compile(
          "(?i)(default|email)\\(\\s*\\)|partial\\(\\s*(\\d{1,4})\\s*,\\s*\"([^\"]*)\"\\s*,\\s*(\\d{1,4})\\s*\\)");
  private static final String DEFAULT = "default()";

  private Masks() {}

  /** What follows MASKED. */
  static Consumer<TableDraft> parse(Parser p, String column) {
    p.expect("WITH ( FUNCTION =");
    String function = p.take(Token.Kind.STRING).strip();
    p.expect(")");
    if (!FUNCTION.matcher(function).matches()) {
      throw SqlError.unsupported("The masking function " + function);
    }
    return draft -> {
      SqlType type =
          draft
              .current()
              .column(column)
              .orElseThrow(() -> SqlError.of(4924, column, draft.name.object()))
              .type();
      if (type.family() != SqlType.Family.TEXT && !Text.lower(function).startsWith("default")) {
        throw SqlError.of(16003, column, function);
      }
      draft.unmask(column);
      draft.add(
          new Constraint(
              "mask " + draft.session.catalog.nextId(),
              Constraint.Kind.MASK,
              List.of(column),
              function,
              null));
    };
  }

  /** The masks of a source's columns that the session cannot see through. */
  private static List<Constraint> inForce(Session s, @Nullable Table table, Name name) {
    List<Constraint> masks =
        table == null
            ? List.of()
            : table.constraints().stream().filter(c -> c.kind() == Constraint.Kind.MASK).toList();
    return masks.isEmpty()
            || s.rights.inDatabase(s.catalog.databaseOf(name).orElseThrow(), "UNMASK")
        ? List.of()
        : masks;
  }

  private static @Nullable Table table(Session s, Name name) {
    return !s.server.hasMasks || name.object().isEmpty() || SystemViews.covers(name)
        ? null
        : s.catalog.peek(name).map(Catalog.Entry::table).orElse(null);
  }

  /** An expression that reads a masked column gets the default mask of its own type. */
  static Sql expression(Sql value, List<Sql.ColumnReference> reads, Map<String, Name> sources) {
    return s -> {
      String sql = value.render(s);
      for (Map.Entry<String, Name> source : sources.entrySet()) {
        Table table = table(s, source.getValue());
        for (Constraint mask : inForce(s, table, source.getValue())) {
          String column = mask.columns().get(0);
          if (table != null
              && reads.stream().anyMatch(read -> read.couldBe(source.getKey(), column))) {
            return value instanceof Sql.ColumnReference
                ? table.column(column).orElseThrow().type().cast(call(sql, mask.sql()))
                : "COALESCE(NULLIF(%1$s, %1$s), %2$s)"
                    .formatted(sql, SqlType.TEXT.cast(call(sql, DEFAULT)));
          }
        }
      }
      return sql;
    };
  }

  /** A column or a star in a select list. */
  static Sql columns(Sql.ColumnReference reference, Map<String, Name> sources) {
    List<String> parts = reference.parts();
    String last = parts.get(parts.size() - 1);
    return s -> {
      if (!last.equals("*")) {
        String sql = expression(reference, List.of(reference), sources).render(s);
        return sql.equals(reference.render(s)) ? sql : sql + " AS " + Text.identifier(last);
      }
      List<Sql> expanded = new ArrayList<>();
      boolean masked = false;
      for (Map.Entry<String, Name> source : sources.entrySet()) {
        if (reference.couldBe(source.getKey(), "*")) {
          Table table = table(s, source.getValue());
          if (table == null || inForce(s, table, source.getValue()).isEmpty()) {
            expanded.add(new Sql.ColumnReference(List.of(source.getKey(), "*")));
          } else {
            masked = true;
            table
                .columns()
                .forEach(
                    c ->
                        expanded.add(
                            columns(
                                new Sql.ColumnReference(List.of(source.getKey(), c.name())),
                                sources)));
          }
        }
      }
      return masked ? Sql.of(expanded).render(s) : reference.render(s);
    };
  }

  private static String call(String value, String function) {
    return "tsql('(MASK)', " + value + ", " + Text.quote(function) + ")";
  }

  static @Nullable String apply(@Nullable Object value, String function) {
    Matcher m = FUNCTION.matcher(function);
    if (value == null || !m.matches()) {
      return null;
    }
    if (!(value instanceof String text)) {
      return value instanceof LocalTime
          ? "00:00:00"
          : value instanceof OffsetDateTime
              ? "1900-01-01 00:00:00+00"
              : value instanceof TemporalAccessor
                  ? "1900-01-01"
                  : value instanceof UUID ? new UUID(0, 0).toString() : "0";
    }
    if (m.group(1) != null) {
      return m.group(1).equalsIgnoreCase("default")
          ? "xxxx"
          : text.substring(0, Math.min(1, text.length())) + "XXX@XXXX.com";
    }
    int prefix = Integer.parseInt(m.group(2));
    int suffix = Integer.parseInt(m.group(4));
    return text.length() <= prefix + suffix
        ? m.group(3)
        : text.substring(0, prefix) + m.group(3) + text.substring(text.length() - suffix);
  }
}
