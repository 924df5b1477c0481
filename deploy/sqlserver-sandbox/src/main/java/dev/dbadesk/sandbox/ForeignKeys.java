package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Enforces foreign keys. H2's own would tie one version of a table to one version of another. */
final class ForeignKeys {
  record Link(Table child, Constraint key, Constraint.Reference reference) {}

  private ForeignKeys() {}

  static List<Link> from(Table child) {
    List<Link> links = new ArrayList<>();
    for (Constraint key : child.constraints()) {
      if (key.reference() != null && key.state() != Constraint.State.DISABLED) {
        links.add(new Link(child, key, key.reference()));
      }
    }
    return links;
  }

  static List<Link> to(Session s, Table parent) {
    return s
        .store
        .rows("SELECT DISTINCT parent FROM objects WHERE referenced = ?", parent.id())
        .stream()
        .flatMap(row -> from(s.catalog.table(row.integer(0))).stream())
        .filter(link -> link.reference().table() == parent.id())
        .toList();
  }

  static void checkInserted(Session s, Table table, List<Row> rows) {
    for (Link link : from(table)) {
      Table parent = s.catalog.table(link.reference().table());
      String lookup =
          "SELECT 1 FROM "
              + parent.storage()
              + " WHERE "
              + link.reference().columns().stream()
                  .map(column -> Text.identifier(column) + " = ?")
                  .collect(Collectors.joining(" AND "));
      for (Row row : rows) {
        Object[] key =
            link.key().columns().stream()
                .map(column -> row.get(table.columns().indexOf(table.column(column).orElseThrow())))
                .toArray();
        if (Arrays.stream(key).allMatch(Objects::nonNull) && s.store.rows(lookup, key).isEmpty()) {
          throw SqlError.of(547, "INSERT", "FOREIGN KEY", link.key().name(), parent.name());
        }
      }
    }
  }

  static void checkUpdated(Session s, Table table, List<String> columns) {
    for (Link link : from(table)) {
      if (columns.stream().anyMatch(link.key()::covers)) {
        check(s, link, "UPDATE", "FOREIGN KEY");
      }
    }
    for (Link link : to(s, table)) {
      if (columns.stream().anyMatch(link.reference()::covers)) {
        check(s, link, "UPDATE", "REFERENCE");
      }
    }
  }

  static void checkDeleted(Session s, Table table) {
    for (Link link : to(s, table)) {
      if (!link.reference().cascades()) {
        check(s, link, "DELETE", "REFERENCE");
      } else if (s.store.update("DELETE" + orphans(s, link)) > 0) {
        checkDeleted(s, link.child());
      }
    }
  }

  static void check(Session s, Link link, String verb, String kind) {
    if (!s.store.rows("SELECT 1" + orphans(s, link) + " FETCH FIRST ROW ONLY").isEmpty()) {
      throw SqlError.of(547, verb, kind, link.key().name(), link.child().name());
    }
  }

  private static String orphans(Session s, Link link) {
    StringBuilder present = new StringBuilder();
    List<String> matches = new ArrayList<>();
    for (int i = 0; i < link.key().columns().size(); i++) {
      String column = "c." + Text.identifier(link.key().columns().get(i));
      present.append(column).append(" IS NOT NULL AND ");
      matches.add(column + " = p." + Text.identifier(link.reference().columns().get(i)));
    }
    return " FROM "
        + link.child().storage()
        + " c WHERE "
        + present
        + "NOT EXISTS (SELECT 1 FROM "
        + s.catalog.table(link.reference().table()).storage()
        + " p WHERE "
        + String.join(" AND ", matches)
        + ")";
  }
}
