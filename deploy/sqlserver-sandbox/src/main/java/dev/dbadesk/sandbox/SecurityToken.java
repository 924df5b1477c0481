package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a login holds on the server and in one database, through its user and its roles.
 *
 * @param supreme whether it is sysadmin or dbo, for whom no permission is checked
 * @param ids the database principals that it acts as
 */
record SecurityToken(boolean supreme, @Nullable Principal user, Set<Integer> ids, List<Held> held) {
  /** A row of the permission views. */
  record Held(int number, int major, String column, String permission, String state) {
    boolean is(Securable on, String name) {
      return number == on.number() && major == on.id() && permission.equals(name);
    }

    boolean grants() {
      return state.equals("G") || state.equals("W");
    }
  }

  boolean holds(Securable on, String permission) {
    return holds(on, permission, "");
  }

  /**
   * A DENY anywhere above wins, but for SQL Server's exception: a column's GRANT beats its table's
   * DENY.
   */
  boolean holds(Securable on, String permission, String column) {
    if (owns(on)) {
      return true;
    }
    List<Held> deciding = implying(on, permission);
    held.stream()
        .filter(
            row ->
                !column.isEmpty() && row.is(on, permission) && row.column.equalsIgnoreCase(column))
        .forEach(
            row -> {
              deciding.removeIf(table -> table.column.isEmpty() && table.is(on, permission));
              deciding.add(row);
            });
    return deciding.stream().anyMatch(Held::grants)
        && deciding.stream().noneMatch(row -> row.state.equals("D"));
  }

  boolean holdsAny(Securable on, String... permissions) {
    return Stream.of(permissions).anyMatch(permission -> holds(on, permission));
  }

  boolean mayPassOn(Securable on, String permission) {
    return holds(on, permission)
        && implying(on, permission).stream().anyMatch(row -> row.state.equals("W"));
  }

  boolean hasColumnRules(Securable on, String permission) {
    return held.stream().anyMatch(row -> row.is(on, permission) && !row.column.isEmpty());
  }

  private boolean owns(@Nullable Securable on) {
    return supreme || (on != null && (ids.contains(on.owner()) || owns(on.parent())));
  }

  private List<Held> implying(@Nullable Securable on, String name) {
    List<Held> rows = new ArrayList<>();
    if (on != null) {
      Permission.of(on.kind(), name)
          .ifPresent(
              permission -> {
                held.stream()
                    .filter(row -> row.is(on, name) && row.column.isEmpty())
                    .forEach(rows::add);
                rows.addAll(implying(on, permission.covering()));
                rows.addAll(implying(on.parent(), permission.inherited()));
              });
    }
    return rows;
  }
}
