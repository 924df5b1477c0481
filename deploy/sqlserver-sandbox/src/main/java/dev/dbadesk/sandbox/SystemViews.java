package dev.dbadesk.sandbox;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The catalog views, each a query over the sandbox's own catalog tables. */
final class SystemViews {
  private static final Map<String, String> QUERIES = Text.sections("system-views.sql", "-- view: ");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$(\\w+)(?:\\(([\\w.]+)\\))?");

  /** True of the objects that msdb comes with, and of their constraints. */
  private static final String SHIPPED =
      Pattern.compile("CREATE (?:TABLE|VIEW|PROCEDURE) (?:[\\w]+\\.)*(\\w+)")
          .matcher(
              Text.resource("agent.sql")
                  + Text.resource("management.sql")
                  + Text.resource("msdb.sql"))
          .results()
          .map(found -> Text.quote(found.group(1)))
          .collect(
              Collectors.joining(
                  ", ",
                  "EXISTS (SELECT 1 FROM objects own WHERE own.id IN (o.id, o.parent) AND own.schema_name = 'dbo' AND own.name IN (",
                  "))"));

  private SystemViews() {}

  static boolean covers(Name name) {
    return Set.of("sys", "information_schema").contains(Text.lower(name.schema()));
  }

  static boolean isFunction(Name name) {
    return ComputedViews.isFunction(name)
        || key(name).equals(HostViews.INDEX_STATS)
        || QUERIES.getOrDefault(key(name), "").contains("$1");
  }

  private static String key(Name name) {
    return Text.lower(name.schema() + "." + name.object());
  }

  static String call(Session s, Name name, List<Sql> arguments) {
    if (ComputedViews.isFunction(name)) {
      return ComputedViews.call(s, name, arguments);
    }
    int expected = key(name).equals(HostViews.INDEX_STATS) ? 5 : 2;
    if (arguments.size() != expected) {
      throw SqlError.of(arguments.size() < expected ? 313 : 8144, name);
    }
    if (!s.rights.onServer("VIEW SERVER PERFORMANCE STATE")) {
      throw SqlError.of(300, "VIEW SERVER PERFORMANCE STATE", "server", "master");
    }
    Row values = s.store.rows(Sql.of("SELECT ", arguments).render(s)).get(0);
    if (expected == 5) {
      return s.server.hostViews.indexStats(s, values);
    }
    return query(s, name, s.database)
        .replace("$1", String.valueOf(values.integer(0)))
        .replace("$2", String.valueOf(values.integer(1)));
  }

  static String query(Session s, Name name, Database db) {
    if (HostViews.has(key(name))) {
      return s.server.hostViews.relation(s, key(name));
    }
    if (key(name).equals("sys.configurations")) {
      return Facts.relation("configurations", Configurations.view(s));
    }
    if (EmptyViews.applies(s, key(name), db)) {
      return s.server.emptyViews.table(s, key(name), () -> expand(s, name, db));
    }
    String view = expand(s, name, db);
    return key(name).equals("sys.databases") ? DatabaseOptions.over(s, view) : view;
  }

  private static String expand(Session s, Name name, Database db) {
    String query = QUERIES.get(key(name));
    if (query == null) {
      throw SqlError.unsupported("The catalog view " + name);
    }
    return "("
        + PLACEHOLDER
            .matcher(query)
            .replaceAll(
                found -> Matcher.quoteReplacement(fill(s, db, found.group(1), found.group(2))))
        + ")";
  }

  private static String fill(Session s, Database db, String placeholder, @Nullable String id) {
    return switch (placeholder) {
      case "1", "2" -> "$" + placeholder;
      case "db" -> String.valueOf(db.id);
      case "volume" -> "CAST(" + s.server.machine.volumeBytes + " AS BIGINT)";
      case "level" -> String.valueOf(s.server.machine.major() * 10);
      case "lineages" ->
          Facts.relation(
              "recovery_status",
              s.server.databases.values().stream().map(Database::recoveryStatus).toList());
      case "shipped" -> db.id == Database.MSDB ? SHIPPED : "FALSE";
      case "schemas" -> schemas(db.id);
      case "computed" -> ComputedViews.view(s, db, String.valueOf(id));
      case "masks" ->
          s.server.hasMasks
              ? ComputedViews.view(s, db, "key_columns")
              : Facts.relation("key_columns", List.of());
      case "users" -> Principal.table(db.id);
      case "seesDefinitions" -> String.valueOf(s.rights.inDatabase(db, "VIEW DEFINITION"));
      case "seesFiles" ->
          String.valueOf(
              s.rights
                  .onServer()
                  .holdsAny(Securable.SERVER, "CREATE ANY DATABASE", "VIEW ANY DEFINITION"));
      case "seesDatabase" ->
          s.rights.onServer("VIEW ANY DATABASE")
              ? "TRUE"
              : "(id IN (1, 2, "
                  + s.database.id
                  + ") OR owner = X'"
                  + s.login.principal().sid()
                  + "')";
      case "seesLogin" ->
          s.rights.onServer().holdsAny(Securable.SERVER, "VIEW ANY DEFINITION", "ALTER ANY LOGIN")
              ? "TRUE"
              : among(id, s.rights.serverIds());
      case "seesUser", "seesObject" -> {
        SecurityToken token = s.rights.in(db);
        boolean users = placeholder.equals("seesUser");
        yield token.holdsAny(
                Securable.DATABASE, "VIEW DEFINITION", users ? "ALTER ANY USER" : "ALTER")
            ? "TRUE"
            : among(id, users ? token.ids() : ObjectRights.visible(s, db, token));
      }
      case "files", "none", "permissions" -> query(s, new Name("", "sys", "$" + placeholder), db);
      default -> expand(s, new Name("", "sys", placeholder), db);
    };
  }

  private static String among(@Nullable String column, Collection<Integer> ids) {
    return column
        + " IN ("
        + ids.stream().map(String::valueOf).collect(Collectors.joining(", "))
        + ")";
  }

  static String schemas(int database) {
    return "(SELECT name, id, owner FROM schemas WHERE db = "
        + database
        + " UNION ALL VALUES ('dbo', 1, 1), ('guest', 2, 2), ('INFORMATION_SCHEMA', 3, 3), ('sys', 4, 4))";
  }
}
