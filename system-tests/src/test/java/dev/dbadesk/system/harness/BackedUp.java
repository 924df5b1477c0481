package dev.dbadesk.system.harness;

import dev.dbadesk.stack.servers.Sql;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** A database in full recovery whose table, dbo.Ran, shows how far a restore came. */
public final class BackedUp {
  private final Server server;
  private final String name;
  private final Path folder;

  private BackedUp(Server server, String name, Path folder) {
    this.server = server;
    this.name = name;
    this.folder = folder;
  }

  /** One that is there already, such as a restored copy. */
  public static BackedUp existing(Server server, String name, Path folder) {
    return new BackedUp(server, name, folder);
  }

  /** Creates it with the mark "first". Its backups go to the folder. */
  public static BackedUp create(Server server, String name, Path folder) throws SQLException {
    server.execute(
        "CREATE DATABASE " + Server.quoted(name),
        "ALTER DATABASE " + Server.quoted(name) + " SET RECOVERY FULL");
    return existing(server, name, folder)
        .execute("CREATE TABLE dbo.Ran (Id int IDENTITY PRIMARY KEY, Mark nvarchar(100) NOT NULL)")
        .mark("first");
  }

  public static List<String> marks(Server server, String database) throws SQLException {
    return server.column(database, "SELECT Mark FROM dbo.Ran ORDER BY Id");
  }

  public BackedUp execute(String batch) throws SQLException {
    server.execute("USE " + Server.quoted(name), batch);
    return this;
  }

  public BackedUp mark(String mark) throws SQLException {
    return execute(Bed.mark(mark));
  }

  public Path full() throws SQLException {
    return backUp("DATABASE", "");
  }

  public Path differential() throws SQLException {
    return backUp("DATABASE", ", DIFFERENTIAL");
  }

  public Path log() throws SQLException {
    return backUp("LOG", "");
  }

  /** To a new file, whose name says nothing of what it holds. */
  public Path backUp(String kind, String options) throws SQLException {
    Path file = folder.resolve(Desk.unique("file"));
    server.execute("BACKUP " + kind + " " + Server.quoted(name) + Sql.toDisk(file) + options);
    return file;
  }
}
