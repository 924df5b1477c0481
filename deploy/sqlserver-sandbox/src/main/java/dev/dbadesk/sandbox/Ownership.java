package dev.dbadesk.sandbox;

import java.util.Map;

/** ALTER AUTHORIZATION. */
final class Ownership {
  private Ownership() {}

  static Command parse(Parser p) {
    Securable.Reference target = Securable.Reference.parse(p);
    p.expect("TO");
    String owner = target.kind().equals("OBJECT") && p.accept("SCHEMA OWNER") ? "" : p.name();
    if (target.kind().equals("DATABASE")) {
      return s -> ofDatabase(s, target, owner);
    }
    String table =
        Map.of("OBJECT", "objects", "SCHEMA", "schemas", "ROLE", "principals").get(target.kind());
    if (table == null) {
      throw SqlError.unsupported("An owner of a " + Text.lower(target.kind()));
    }
    return TableStatements.ddl(
        s -> {
          Principal.lock(s, s.database.id);
          Securable on =
              target
                  .find(s)
                  .filter(found -> s.rights.in(s.database).holds(found, "TAKE OWNERSHIP"))
                  .orElseThrow(target::missing);
          if (s.store.update(
                  "UPDATE " + table + " SET owner = ? WHERE db = ? AND id = ?",
                  owner.isEmpty() ? null : newOwner(s, owner),
                  s.database.id,
                  on.id())
              == 0) {
            throw SqlError.of(15150, "alter", Text.lower(target.kind()), target.name().object());
          }
          // A change of owner drops the permissions, and a schema's those on its objects too.
          on.forgetPermissions(s, s.database);
          if (target.kind().equals("SCHEMA")) {
            s.store.update(
                "DELETE FROM permissions WHERE db = ?1 AND class = 1 AND major IN (SELECT id FROM objects WHERE db = ?1 AND schema_name = ?2 AND owner IS NULL)",
                s.database.id,
                target.name().object());
          }
        });
  }

  /** The id of a principal to which the session may give something; with no name, its own. */
  static int newOwner(Session s, String name) {
    if (name.isEmpty()) {
      return s.rights.userId(s.database);
    }
    SecurityToken token = s.rights.in(s.database);
    return Principal.named(s, s.database.id, name)
        .filter(
            owner ->
                token.ids().contains(owner.id())
                    || token.holds(Securable.of(owner), owner.isRole() ? "ALTER" : "IMPERSONATE"))
        .orElseThrow(() -> SqlError.of(15151, "find", "user", name))
        .id();
  }

  private static void ofDatabase(Session s, Securable.Reference target, String owner) {
    if (s.transaction.depth() > 0) {
      throw SqlError.unsupported("Changing a database's owner inside a transaction");
    }
    Database db =
        Admission.open(s, target.name().object(), found -> {})
            .filter(found -> s.rights.inDatabase(found, "TAKE OWNERSHIP"))
            .orElseThrow(target::missing);
    if (db.isSystem()) {
      throw SqlError.of(15109);
    }
    byte[] sid =
        Principal.named(s, Principal.SERVER, owner)
            .filter(
                login ->
                    !login.isRole()
                        && (s.rights.serverIds().contains(login.id())
                            || s.rights.onServer().holds(Securable.of(login), "IMPERSONATE")))
            .map(login -> Text.bytes(login.sid()))
            .orElseThrow(() -> SqlError.of(15151, "find", "principal", owner));
    if (Principal.find(s.store, db.id, "sid", sid)
        .filter(user -> user.id() != Principal.DBO)
        .isPresent()) {
      throw SqlError.of(15110);
    }
    db.change(
        s,
        () -> {
          s.transaction.update(db);
          db.set(s, "owner", sid);
          db.set(s, "dbo", sid);
        });
    s.reply.statementEnded(Reply.DDL, 0, false);
  }
}
