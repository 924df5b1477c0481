package dev.dbadesk.catalog.access;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a database's access from its catalog, without entering it. */
public final class AccessReader {
  /** Where the names of one of the rarer classes of securable are. */
  private record Catalog(String kind, String view, String idColumn, boolean inSchema) {}

  private static final Map<Integer, Catalog> CATALOGS =
      Map.ofEntries(
          Map.entry(5, new Catalog("ASSEMBLY", "assemblies", "assembly_id", false)),
          Map.entry(6, new Catalog("TYPE", "types", "user_type_id", true)),
          Map.entry(
              10,
              new Catalog(
                  "XML SCHEMA COLLECTION", "xml_schema_collections", "xml_collection_id", true)),
          Map.entry(
              15, new Catalog("MESSAGE TYPE", "service_message_types", "message_type_id", false)),
          Map.entry(16, new Catalog("CONTRACT", "service_contracts", "service_contract_id", false)),
          Map.entry(17, new Catalog("SERVICE", "services", "service_id", false)),
          Map.entry(
              18,
              new Catalog(
                  "REMOTE SERVICE BINDING",
                  "remote_service_bindings",
                  "remote_service_binding_id",
                  false)),
          Map.entry(19, new Catalog("ROUTE", "routes", "route_id", false)),
          Map.entry(
              23,
              new Catalog("FULLTEXT CATALOG", "fulltext_catalogs", "fulltext_catalog_id", false)),
          Map.entry(24, new Catalog("SYMMETRIC KEY", "symmetric_keys", "symmetric_key_id", false)),
          Map.entry(25, new Catalog("CERTIFICATE", "certificates", "certificate_id", false)),
          Map.entry(
              26, new Catalog("ASYMMETRIC KEY", "asymmetric_keys", "asymmetric_key_id", false)),
          Map.entry(
              29, new Catalog("FULLTEXT STOPLIST", "fulltext_stoplists", "stoplist_id", false)),
          Map.entry(
              31,
              new Catalog(
                  "SEARCH PROPERTY LIST",
                  "registered_search_property_lists",
                  "property_list_id",
                  false)),
          Map.entry(
              32,
              new Catalog(
                  "DATABASE SCOPED CREDENTIAL",
                  "database_scoped_credentials",
                  "credential_id",
                  false)));

  private static final int OF_DATABASE = 0;
  private static final int OF_OBJECT = 1;
  private static final int OF_SCHEMA = 3;
  private static final int OF_PRINCIPAL = 4;

  /** A permission whose securable may be known only by its class and id. */
  private record Row(
      String grantee,
      String name,
      Permission.State state,
      @Nullable String column,
      int classId,
      int id,
      @Nullable Securable on) {}

  private AccessReader() {}

  public static DatabaseAccess read(Session session, String database) throws SQLException {
    String quoted = Quote.name(database);
    List<Permission> permissions = new ArrayList<>();
    List<String> unread = new ArrayList<>();
    Map<Integer, Map<Integer, Securable>> byClass = new HashMap<>();
    for (Row row : session.query(SqlText.of("database-permissions", quoted), AccessReader::row)) {
      Catalog catalog = CATALOGS.get(row.classId());
      if (catalog != null && !byClass.containsKey(row.classId())) {
        byClass.put(row.classId(), securables(session, quoted, catalog));
      }
      Securable on =
          row.on() != null ? row.on() : byClass.getOrDefault(row.classId(), Map.of()).get(row.id());
      if (on != null) {
        permissions.add(new Permission(row.grantee(), row.name(), on, row.column(), row.state()));
      } else if (row.classId() != OF_OBJECT) {
        // An object with no name is a hidden system object, whose permissions every database has.
        unread.add(unread(row.state(), row.name(), row.grantee(), row.classId()));
      }
    }
    return new DatabaseAccess(
        session.query(
            SqlText.of("database-principals", quoted),
            row ->
                new Principal(
                    row.getString("name"),
                    row.getString("type").strip(),
                    row.getInt("authentication_type"),
                    Logins.hex(row.getBytes("sid")),
                    row.getString("default_schema_name"))),
        session.query(
            SqlText.of("database-role-members", quoted),
            row -> new Membership(row.getString("role_name"), row.getString("member_name"))),
        permissions,
        unread);
  }

  private static Row row(ResultSet row) throws SQLException {
    return new Row(
        row.getString("grantee"),
        row.getString("permission_name"),
        Permission.State.ofCode(row.getString("state")),
        row.getString("column_name"),
        row.getInt("class"),
        row.getInt("major_id"),
        securable(row));
  }

  private static @Nullable Securable securable(ResultSet row) throws SQLException {
    String object = row.getString("object_name");
    String schema = row.getString("schema_name");
    String principal = row.getString("principal_name");
    return switch (row.getInt("class")) {
      case OF_DATABASE -> Securable.DATABASE;
      case OF_OBJECT ->
          object == null ? null : new Securable("OBJECT", row.getString("object_schema"), object);
      case OF_SCHEMA -> schema == null ? null : new Securable("SCHEMA", null, schema);
      case OF_PRINCIPAL ->
          principal == null
              ? null
              : Securable.principal(row.getString("principal_type").strip(), principal);
      default -> null;
    };
  }

  private static Map<Integer, Securable> securables(
      Session session, String database, Catalog catalog) throws SQLException {
    return session
        .query(
            SqlText.of(
                catalog.inSchema() ? "securables-in-schemas" : "securables",
                database,
                catalog.view(),
                catalog.idColumn()),
            row ->
                Map.entry(
                    row.getInt("id"),
                    new Securable(
                        catalog.kind(), row.getString("schema_name"), row.getString("name"))))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  static String unread(Permission.State state, String name, String grantee, int classId) {
    return "%s %s to %s on a securable of class %d".formatted(state, name, grantee, classId);
  }
}
