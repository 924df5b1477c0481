package dev.dbadesk.catalog.access;

import dev.dbadesk.tsql.Quote;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a login can hold, whatever its user is called. It is stored as JSON.
 *
 * @param database absent for the server
 * @param name the role's or the permission's
 */
public record Right(
    @Nullable String database, Kind kind, String name, Securable on, @Nullable String column) {
  /** The order in which rights are given. */
  static final Comparator<Right> ORDER =
      Comparator.comparing(Right::kind)
          .thenComparing(right -> right.column() != null)
          .thenComparing(Right::toString);

  /** {@code PRINCIPAL} is the login itself on the server, and its user in a database. */
  public enum Kind {
    PRINCIPAL,
    ROLE,
    PERMISSION
  }

  public static Right principal(@Nullable String database) {
    return new Right(database, Kind.PRINCIPAL, "", Securable.DATABASE, null);
  }

  static Right role(@Nullable String database, String role) {
    return new Right(database, Kind.ROLE, role, Securable.DATABASE, null);
  }

  static Right of(@Nullable String database, Permission held) {
    return new Right(database, Kind.PERMISSION, held.name(), held.on(), held.column());
  }

  /** What a new login or user is given unasked. */
  public static Right connect(@Nullable String database) {
    String name = database == null ? "CONNECT SQL" : "CONNECT";
    return new Right(database, Kind.PERMISSION, name, Securable.DATABASE, null);
  }

  public boolean within(@Nullable String scope) {
    return Objects.equals(database, scope);
  }

  Right onWholeObject() {
    return new Right(database, kind, name, on, null);
  }

  /** Takes the grantee from one standing to another. It creates no principal. */
  String statement(String grantee, Standing from, Standing to) {
    String who = Quote.name(grantee) + ";";
    return switch (kind) {
      case PRINCIPAL -> (database == null ? "DROP LOGIN " : "DROP USER ") + who;
      case ROLE ->
          "ALTER %sROLE %s %s MEMBER %s"
              .formatted(
                  database == null ? "SERVER " : "",
                  Quote.name(name),
                  to == Standing.NONE ? "DROP" : "ADD",
                  who);
      case PERMISSION ->
          new Permission(grantee, name, on, column, to.state())
              .statement(from == Standing.GRANT_WITH_GRANT_OPTION);
    };
  }

  /** In words, as in {@code the role db_owner in Sales}. */
  @Override
  public String toString() {
    String place = database == null ? " on the server" : " in " + database;
    return switch (kind) {
      case PRINCIPAL -> database == null ? "the login" : "the user" + place;
      case ROLE -> "the role " + name + place;
      case PERMISSION ->
          name
              + (on.equals(Securable.DATABASE)
                  ? ""
                  : " on " + (on.schema() == null ? "" : on.schema() + ".") + on.name())
              + (column == null ? "" : " (" + column + ")")
              + place;
    };
  }
}
