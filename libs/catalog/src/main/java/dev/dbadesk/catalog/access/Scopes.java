package dev.dbadesk.catalog.access;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the access on a server and in its databases. */
public final class Scopes {
  private static final int OF_SERVER = 100;

  /** A database in which people can have users, and whether it can be read and changed now. */
  public record Entry(String name, boolean readable, boolean writable) {}

  private Scopes() {}

  /** To any lesser login the catalog shows only a part, and does not say so. */
  public static boolean seesEverything(Session session) throws SQLException {
    return session.ask("SELECT IS_SRVROLEMEMBER(N'sysadmin') AS answer;").orElse(0) == 1;
  }

  /** All but tempdb, model, snapshots and the desk's own copies. */
  public static List<Entry> databases(Session session) throws SQLException {
    return session.query(SqlText.of("database-entry"), Scopes::entry).stream()
        .filter(entry -> !entry.name().startsWith(DatabaseInfo.DESK_PREFIX))
        .toList();
  }

  private static Entry entry(ResultSet row) throws SQLException {
    boolean readable =
        row.getString("state_desc").equals("ONLINE") && row.getInt("has_access") == 1;
    return new Entry(
        row.getString("name"),
        readable,
        readable && "READ_WRITE".equals(row.getString("updateability")));
  }

  /** The SID of a Windows account or group, which needs no login for it. Empty if unknown. */
  public static String sidOf(Session session, String account) throws SQLException {
    return session
        .query(
            "SELECT SUSER_SID(" + Quote.text(account) + ") AS sid;",
            row -> Logins.hex(row.getBytes(1)))
        .get(0);
  }

  /** The server, if no database is named. */
  public static Scope read(Session session, @Nullable String database) throws SQLException {
    String owners =
        database == null
            ? SqlText.of("server-owners")
            : SqlText.of("owning-principals", Quote.name(database));
    return new Scope(
        database,
        database == null ? server(session) : AccessReader.read(session, database),
        Set.copyOf(session.query(owners, row -> row.getString("name"))));
  }

  private static DatabaseAccess server(Session session) throws SQLException {
    List<Permission> permissions = new ArrayList<>();
    List<String> unread = new ArrayList<>();
    session.query(
        SqlText.of("server-permissions"),
        row -> {
          String grantee = row.getString("grantee");
          String name = row.getString("permission_name");
          Permission.State state = Permission.State.ofCode(row.getString("state"));
          Securable on = securable(row);
          return on == null
              ? unread.add(AccessReader.unread(state, name, grantee, row.getInt("class")))
              : permissions.add(new Permission(grantee, name, on, null, state));
        });
    return new DatabaseAccess(
        session.query(
            SqlText.of("server-principals"),
            row ->
                new Principal(
                    row.getString("name"),
                    row.getString("type").strip(),
                    0,
                    Logins.hex(row.getBytes("sid")),
                    null)),
        session.query(
            SqlText.of("server-role-members"),
            row -> new Membership(row.getString("role_name"), row.getString("member_name"))),
        permissions,
        unread);
  }

  private static @Nullable Securable securable(ResultSet row) throws SQLException {
    String principal = row.getString("principal_name");
    String endpoint = row.getString("endpoint_name");
    if (principal != null) {
      boolean role = row.getString("principal_type").strip().equals("R");
      return new Securable(role ? "SERVER ROLE" : "LOGIN", null, principal);
    }
    if (endpoint != null) {
      return new Securable("ENDPOINT", null, endpoint);
    }
    // Like a database, the server is what a statement without ON means.
    return row.getInt("class") == OF_SERVER ? Securable.DATABASE : null;
  }
}
