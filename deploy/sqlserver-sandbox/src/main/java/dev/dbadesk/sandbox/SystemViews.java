package dev.dbadesk.sandbox;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The catalog views, each a query over the sandbox's own catalog tables. */
final class SystemViews {
  private static final Map<String, String> QUERIES =
      Arrays.stream(Text.resource("system-views.sql").split("-- view: "))
          .skip(1)
          .map(view -> view.split("\\R", 2))
          .collect(Collectors.toMap(view -> view[0], view -> "(" + view[1] + ")"));

  private SystemViews() {}

  static boolean covers(Name name) {
    return Set.of("sys", "information_schema").contains(Text.lower(name.schema()));
  }

  static String query(Name name, int database) {
    String query = QUERIES.get(Text.lower(name.schema() + "." + name.object()));
    if (query == null) {
      throw SqlError.unsupported("The catalog view " + name);
    }
    return query
        .replace("$objects", Objects.requireNonNull(QUERIES.get("sys.objects")))
        .replace("$schemas", schemas(database))
        .replace("$db", String.valueOf(database));
  }

  static String schemas(int database) {
    return "(SELECT name, id FROM schemas WHERE db = "
        + database
        + " UNION ALL VALUES ('dbo', 1), ('guest', 2), ('INFORMATION_SCHEMA', 3), ('sys', 4))";
  }
}
