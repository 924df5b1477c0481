package dev.dbadesk.catalog.reader;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Two sessions that move through an instance together.
 *
 * @param reader the read login's, which says who it is and what the server would let it do
 * @param catalog one that sees the whole catalog
 */
public record Inspection(Session reader, Session catalog) {
  /** A check of the current database. */
  @FunctionalInterface
  public interface Check {
    List<String> findings() throws SQLException, Refusal;
  }

  /** Nothing is found in a database that the read login cannot enter. */
  public List<String> in(String database, Check check) throws SQLException, Refusal {
    if (!mayEnter(database)) {
      return List.of();
    }
    try {
      use(database);
      requireSight(
          Quote.text(Quote.name(database)) + ", N'DATABASE', N'VIEW DEFINITION'", database);
      List<String> findings = check.findings();
      use("master");
      return findings;
    } catch (ServerException e) {
      use("master");
      // It may have been dropped or taken offline a moment ago.
      if (mayEnter(database)) {
        throw e;
      }
      return List.of();
    }
  }

  public void requireSight(String permission, String place) throws SQLException, Refusal {
    if (!holds(catalog, permission)) {
      throw new Refusal(
          "The desk cannot see all the permissions in "
              + place
              + ", so it cannot prove that the read login only reads. A DBA can register an admin login that has VIEW ANY DEFINITION and can enter every database.");
    }
  }

  /**
   * The principals that the read login acts as in the current database, public included, as a list
   * for SQL.
   */
  public String userIds() throws SQLException {
    return ids(0, reader.query("SELECT principal_id FROM sys.user_token;", row -> row.getInt(1)));
  }

  static String ids(int publicId, List<Integer> token) {
    return Stream.concat(Stream.of(publicId), token.stream())
        .distinct()
        .map(String::valueOf)
        .collect(Collectors.joining(", "));
  }

  /** Takes the arguments of HAS_PERMS_BY_NAME. */
  public static boolean holds(Session session, String arguments) throws SQLException {
    return session.ask("SELECT HAS_PERMS_BY_NAME(" + arguments + ") AS answer;").orElseThrow() == 1;
  }

  private boolean mayEnter(String database) throws SQLException {
    return reader.ask("SELECT HAS_DBACCESS(" + Quote.text(database) + ") AS answer;").orElseThrow()
        == 1;
  }

  private void use(String database) throws SQLException {
    reader.execute("USE " + Quote.name(database) + ";");
    catalog.execute("USE " + Quote.name(database) + ";");
  }
}
