package dev.dbadesk.catalog.access;

import dev.dbadesk.tsql.Quote;
import java.util.Map;

/** A principal's place in a database role. */
public record Membership(String role, String member) {
  public static final String DB_OWNER = "db_owner";

  public boolean ofOwners() {
    return role.equals(DB_OWNER);
  }

  public Change add() {
    return new Change(statement("ADD"), Change.Need.UNLESS_GONE);
  }

  public Change drop() {
    return Change.required(statement("DROP"));
  }

  Membership renamed(Map<String, String> newNames) {
    return new Membership(role, newNames.getOrDefault(member, member));
  }

  private String statement(String verb) {
    return "ALTER ROLE " + Quote.name(role) + " " + verb + " MEMBER " + Quote.name(member) + ";";
  }
}
