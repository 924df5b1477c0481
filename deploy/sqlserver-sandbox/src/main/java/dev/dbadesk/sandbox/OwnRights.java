package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a session can learn of its own rights: fn_my_permissions and the token views. */
final class OwnRights {
  private OwnRights() {}

  static List<Facts> permissions(Session s, Row a) {
    String kind = a.get(1) == null ? "SERVER" : Text.upper(a.text(1));
    if (Permission.names(kind).isEmpty()) {
      throw SqlError.unsupported("A securable of class " + kind);
    }
    var target =
        new Securable.Reference(
            kind, a.get(0) == null ? new Name("", "", "") : Name.ofText(a.text(0)));
    Securable on = target.find(s).orElse(null);
    if (on == null) {
      return List.of();
    }
    SecurityToken token = target.isOfServer() ? s.rights.onServer() : s.rights.in(s.database);
    List<String> columns =
        !kind.equals("OBJECT")
            ? List.of()
            : target.object(s).map(Catalog.Entry::table).stream()
                .flatMap(table -> table.columns().stream())
                .map(Table.Column::name)
                .toList();
    List<Facts> rows = new ArrayList<>();
    for (String permission : Permission.names(kind)) {
      Stream.concat(
              Stream.of(""),
              permission.matches("SELECT|UPDATE|REFERENCES") ? columns.stream() : Stream.empty())
          .filter(column -> token.holds(on, permission, column))
          .forEach(
              column ->
                  rows.add(
                      new Facts()
                          .put("entity_name", on.id() == 0 ? Text.lower(kind) : a.text(0))
                          .put("subentity_name", column)
                          .put("permission_name", permission)));
    }
    return rows;
  }

  static List<Facts> token(Session s, int scope, Set<Integer> ids) {
    String role = scope == Principal.SERVER ? "SERVER ROLE" : "ROLE";
    String account = scope == Principal.SERVER ? "SQL LOGIN" : "SQL USER";
    return ids.stream()
        .sorted()
        .flatMap(id -> Principal.find(s.store, scope, "id", id).stream())
        .map(
            p ->
                new Facts()
                    .put("principal_id", p.id())
                    .put("sid", Text.bytes(p.sid()))
                    .put("name", p.name())
                    .put("type", p.isRole() ? role : account)
                    .put("usage", "GRANT OR DENY"))
        .toList();
  }
}
