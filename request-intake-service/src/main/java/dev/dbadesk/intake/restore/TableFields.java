package dev.dbadesk.intake.restore;

import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.RowFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads which tables a request names, and their filters. */
final class TableFields {
  private static final int MAX_TABLES = 200;
  private static final int MAX_FILTER = 4000;
  private static final String PART = "(\\[(?:[^]]|]])++]|[^.\\[\\]]++)";
  private static final Pattern NAME = Pattern.compile("(?:" + PART + "\\.)?" + PART);

  /** A table as the request names it. */
  record Wanted(String schema, String name, @Nullable RowFilter filter) {
    boolean isSameTable(Wanted other) {
      return schema.equalsIgnoreCase(other.schema) && name.equalsIgnoreCase(other.name);
    }
  }

  private TableFields() {}

  static List<Wanted> read(Fields fields) {
    List<String> names = fields.names("tables", 600);
    if (names.isEmpty() || names.size() > MAX_TABLES) {
      throw Problem.malformed("tables must name from 1 to 200 tables, such as [\"dbo.Customer\"].")
          .about("tables");
    }
    RowFilter common =
        fields
            .paragraphs("filter", MAX_FILTER)
            .map(text -> filter("filter", "filter", text))
            .orElse(null);
    List<Wanted> tables = new ArrayList<>();
    names.forEach(name -> addOnce(tables, table("tables", name, common), "tables"));
    List<Wanted> filtered = new ArrayList<>();
    fields
        .pairs("filters")
        .forEach(
            (name, text) ->
                addOnce(
                    filtered,
                    table(
                        "filters",
                        name,
                        filter("filters", "The filter of " + Fields.excerpt(name), text)),
                    "filters"));
    for (Wanted own : filtered) {
      if (tables.stream().noneMatch(own::isSameTable)) {
        throw Problem.malformed(
                "filters names %s.%s, which is not in tables.".formatted(own.schema(), own.name()))
            .about("filters");
      }
      tables.replaceAll(
          table ->
              table.isSameTable(own)
                  ? new Wanted(table.schema(), table.name(), own.filter())
                  : table);
    }
    return tables;
  }

  private static void addOnce(List<Wanted> tables, Wanted table, String field) {
    if (tables.stream().anyMatch(table::isSameTable)) {
      throw Problem.malformed(
              "%s names %s.%s twice.".formatted(field, table.schema(), table.name()))
          .about(field);
    }
    tables.add(table);
  }

  private static Wanted table(String field, String text, @Nullable RowFilter filter) {
    Matcher name = NAME.matcher(text.strip());
    if (!Fields.excerpt(text).equals(text) || !name.matches()) {
      throw Problem.malformed(
              Fields.excerpt(text)
                  + " is not a table's name. Write Table, schema.Table or [schema].[Table].")
          .about(field);
    }
    return new Wanted(
        name.group(1) == null ? "dbo" : unquoted(name.group(1)), unquoted(name.group(2)), filter);
  }

  private static String unquoted(String part) {
    return part.startsWith("[") ? part.substring(1, part.length() - 1).replace("]]", "]") : part;
  }

  private static RowFilter filter(String field, String what, String text) {
    if (text.length() > MAX_FILTER) {
      throw Problem.malformed(what + " is longer than 4000 characters.").about(field);
    }
    try {
      return new RowFilter(text);
    } catch (IllegalArgumentException e) {
      throw Problem.cannotRun(
              "%s %s. Write one condition, as it would follow WHERE."
                  .formatted(what, e.getMessage()))
          .about(field);
    }
  }
}
