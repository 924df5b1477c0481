package dev.dbadesk.verifier.engine;

import dev.dbadesk.tsql.Quote;

/** The statements that rename and drop databases. */
public final class DatabaseSql {
  private DatabaseSql() {}

  /**
   * The session enters first, so the one connection that SINGLE_USER allows is its own and no
   * client can race for it.
   */
  public static String rename(String from, String to, String access) {
    return """
        USE %1$s;
        ALTER DATABASE %1$s SET SINGLE_USER WITH ROLLBACK IMMEDIATE;
        ALTER DATABASE %1$s MODIFY NAME = %2$s;
        ALTER DATABASE %2$s SET %3$s;
        USE [master];"""
        .formatted(Quote.name(from), Quote.name(to), access);
  }

  public static String setAccess(String database, String access) {
    return "ALTER DATABASE " + Quote.name(database) + " SET " + access + ";";
  }

  /** Only for a name that clients do not use, or a database that they cannot open. */
  public static String drop(String database, boolean online) {
    String name = Quote.name(database);
    return "USE [master];\n"
        + (online ? "ALTER DATABASE " + name + " SET SINGLE_USER WITH ROLLBACK IMMEDIATE;\n" : "")
        + "DROP DATABASE "
        + name
        + ";";
  }
}
