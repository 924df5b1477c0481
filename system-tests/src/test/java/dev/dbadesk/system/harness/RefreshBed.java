package dev.dbadesk.system.harness;

import dev.dbadesk.stack.client.Restore;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.apache.commons.io.FileUtils;

/**
 * The source and the target of estate/refresh.yaml, with no databases, no scripts and none of an
 * earlier test's logins.
 */
public record RefreshBed(RestoreBed restores, ScriptFolder masking, ScriptFolder scripts) {
  /** A script that waits for {@link #openGate}. */
  public static final String GATE =
      "CREATE TABLE dbo.Gate (Id int);\nGO\nWHILE NOT EXISTS (SELECT 1 FROM dbo.Gate) WAITFOR DELAY '00:00:00.050';\n";

  public static final String PASSWORD = "Sandbox-only-1";

  public static RefreshBed on(RestoreBed bed) throws IOException, SQLException {
    Server target = bed.desk().server("refreshed-1").emptied();
    for (Server server : List.of(bed.source(), target)) {
      for (String login :
          server.column(
              "master",
              "SELECT name FROM sys.server_principals WHERE name LIKE 'prod%' OR name LIKE 'test%' OR name LIKE 'both%' OR name LIKE 'CORP%'")) {
        server.execute("DROP LOGIN " + Server.quoted(login));
      }
    }
    if (target
        .column("master", "SELECT name FROM sys.server_principals WHERE name = 'refresh_admin'")
        .isEmpty()) {
      createLogins(target, "refresh_admin", "refresh_deploy");
      target.execute("ALTER SERVER ROLE sysadmin ADD MEMBER refresh_admin");
    }
    return new RefreshBed(
        new RestoreBed(bed.desk(), bed.source(), target, bed.folder()),
        emptyFolder(bed.desk(), "refresh-masking"),
        emptyFolder(bed.desk(), "refresh-scripts"));
  }

  private static ScriptFolder emptyFolder(Desk desk, String name) throws IOException {
    Path folder = desk.stack().home().scriptRoot().resolve(name);
    FileUtils.deleteDirectory(folder.toFile());
    return new ScriptFolder(Files.createDirectory(folder));
  }

  public static void createLogins(Server server, String... names) throws SQLException {
    for (String name : names) {
      server.execute(
          "CREATE LOGIN "
              + Server.quoted(name)
              + (name.contains("\\") ? " FROM WINDOWS" : " WITH PASSWORD = '" + PASSWORD + "'"));
    }
  }

  public Server source() {
    return restores.source();
  }

  public Server target() {
    return restores.target();
  }

  /** The source's Shop, with the marks "first" and "new", and no backup yet. */
  public BackedUp newShop() throws SQLException {
    return restores.database("Shop").mark("new");
  }

  /** A database on the target, with the marks "first" and "old". */
  public BackedUp old(String name) throws SQLException {
    return BackedUp.create(target(), name, restores.folder()).mark("old");
  }

  public Restore refresh() {
    return Restore.refresh(Desk.unique("tag"), source().name(), target().name());
  }

  public Outcome run(Restore request) {
    return restores.run(request);
  }

  /** Submits a refresh, and returns its id. */
  public String start() {
    return restores.client().submit(refresh()).acceptedId();
  }

  public List<String> marks(String database) throws SQLException {
    return BackedUp.marks(target(), database);
  }

  public List<String> inShop(String query) throws SQLException {
    return target().column("Shop", query);
  }

  /** A column of the target's sys.databases. */
  public String ofShop(String expression) throws SQLException {
    return target()
        .column("master", "SELECT " + expression + " FROM sys.databases WHERE name = 'Shop'")
        .get(0);
  }

  public Connection connect(String login, String database) throws SQLException {
    return new JdbcLogin(target().login().jdbcUrl(), login, PASSWORD).connect(database);
  }

  /** Runs a query in the target's Shop as one of the test's logins. */
  public List<String> as(String login, String query) throws SQLException {
    try (Connection connection = connect(login, "master")) {
      Sql.execute(connection, "USE Shop");
      return Sql.column(connection, query);
    }
  }

  public void awaitGate() {
    Poll.until("a script to reach the gate", Desk.PATIENCE, this::isAtGate);
  }

  private boolean isAtGate() {
    try {
      return !target()
          .column("master", "SELECT name FROM Shop.sys.tables WHERE name = 'Gate'")
          .isEmpty();
    } catch (SQLException beingSwapped) {
      return false;
    }
  }

  public void openGate() throws SQLException {
    target().execute("USE Shop", "INSERT INTO dbo.Gate (Id) VALUES (1)");
  }
}
