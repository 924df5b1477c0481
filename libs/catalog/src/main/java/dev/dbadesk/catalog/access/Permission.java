package dev.dbadesk.catalog.access;

import dev.dbadesk.tsql.Quote;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row of sys.database_permissions, by names, which mean the same in another database. */
public record Permission(
    String grantee, String name, Securable on, @Nullable String column, State state) {
  /** {@code REVOKE} is a column's exception to its table's permission. */
  public enum State {
    GRANT,
    GRANT_WITH_GRANT_OPTION,
    DENY,
    REVOKE;

    static State ofCode(String code) {
      return switch (code) {
        case "G" -> GRANT;
        case "W" -> GRANT_WITH_GRANT_OPTION;
        case "D" -> DENY;
        case "R" -> REVOKE;
        default -> throw new IllegalArgumentException("Unknown state of a permission: " + code);
      };
    }
  }

  Permission in(State other) {
    return new Permission(grantee, name, on, column, other);
  }

  Permission renamed(Map<String, String> newNames) {
    return new Permission(newNames.getOrDefault(grantee, grantee), name, on, column, state);
  }

  Permission onWholeObject() {
    return new Permission(grantee, name, on, null, state);
  }

  boolean restricts() {
    return state == State.DENY || state == State.REVOKE;
  }

  /** With {@code overGrantOption}, it replaces a grant that the grantee could pass on. */
  String statement(boolean overGrantOption) {
    String what = name + on.onClause() + (column == null ? "" : " (" + Quote.name(column) + ")");
    String who = Quote.name(grantee) + (overGrantOption ? " CASCADE;" : ";");
    return switch (state) {
      case GRANT ->
          overGrantOption
              ? "REVOKE GRANT OPTION FOR " + what + " FROM " + who
              : "GRANT " + what + " TO " + who;
      case GRANT_WITH_GRANT_OPTION ->
          "GRANT " + what + " TO " + Quote.name(grantee) + " WITH GRANT OPTION;";
      case DENY -> "DENY " + what + " TO " + who;
      case REVOKE -> "REVOKE " + what + " FROM " + who;
    };
  }
}
