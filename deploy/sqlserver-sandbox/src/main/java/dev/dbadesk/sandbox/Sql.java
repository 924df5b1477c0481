package dev.dbadesk.sandbox;

import java.util.List;
import java.util.stream.Collectors;

/** Parsed T-SQL that becomes H2 text when it runs, once names and variables can be looked up. */
interface Sql {
  String render(Session s);

  /** A search condition, which T-SQL keeps apart from values. */
  record Condition(Sql sql) implements Sql {
    @Override
    public String render(Session s) {
      return sql.render(s);
    }
  }

  /** A plain reference to a column, which gives a result column its name. */
  record ColumnReference(List<String> parts) implements Sql {
    boolean couldBe(String alias, String column) {
      String last = parts.get(parts.size() - 1);
      return (last.equals("*") || last.equalsIgnoreCase(column))
          && (parts.size() == 1 || parts.get(parts.size() - 2).equalsIgnoreCase(alias));
    }

    @Override
    public String render(Session s) {
      return parts.stream()
          .skip(Math.max(0, parts.size() - 2))
          .map(part -> part.equals("*") ? part : Text.identifier(part))
          .collect(Collectors.joining("."));
    }
  }

  /** Joins text, other fragments, and lists of fragments, which get commas between them. */
  static Sql of(Object... parts) {
    return s -> {
      StringBuilder text = new StringBuilder();
      for (Object part : parts) {
        text.append(render(part, s));
      }
      return text.toString();
    };
  }

  private static String render(Object part, Session s) {
    if (part instanceof List<?> list) {
      return list.stream().map(item -> render(item, s)).collect(Collectors.joining(", "));
    }
    return part instanceof Sql sql ? sql.render(s) : part.toString();
  }
}
