package dev.dbadesk.sandbox;

import java.util.List;

/** Roles of the server and of a database, and their members. */
final class Roles {
  private static final String SERVER_ROLE = "SERVER ROLE";

  private Roles() {}

  static void register(Grammar grammar) {
    for (String kind : List.of("ROLE", SERVER_ROLE)) {
      grammar.add("CREATE " + kind, p -> create(p, kind));
      grammar.add("ALTER " + kind, p -> alter(p, kind));
      grammar.add("DROP " + kind, p -> drop(p, kind));
    }
  }

  private static int scope(Session s, String kind) {
    return kind.equals(SERVER_ROLE) ? Principal.SERVER : s.database.id;
  }

  private static SecurityToken token(Session s, String kind) {
    return kind.equals(SERVER_ROLE) ? s.rights.onServer() : s.rights.in(s.database);
  }

  /** Finds a user or role that the session may alter. */
  static Principal require(Session s, String kind, String name, String verb) {
    Principal.lock(s, scope(s, kind));
    return Principal.named(s, scope(s, kind), name)
        .filter(found -> Securable.of(found).kind().equals(kind) && mayAlter(s, kind, found))
        .orElseThrow(() -> SqlError.of(15151, verb, Text.lower(kind), name));
  }

  /** No permission is enough to change who is in a fixed role. */
  private static boolean mayAlter(Session s, String kind, Principal principal) {
    if (!principal.isBuiltIn()) {
      return token(s, kind).holds(Securable.of(principal), "ALTER");
    }
    return kind.equals(SERVER_ROLE)
        ? s.rights.isSysadmin() || s.rights.serverIds().contains(principal.id())
        : token(s, kind).ids().contains(Principal.DB_OWNER);
  }

  private static Command create(Parser p, String kind) {
    String name = p.name();
    String owner = p.accept("AUTHORIZATION") ? p.name() : "";
    if (kind.equals(SERVER_ROLE) && !owner.isEmpty()) {
      throw SqlError.unsupported("An owner of a server role");
    }
    return TableStatements.ddl(
        s -> {
          if (!token(s, kind)
              .holds(
                  kind.equals(SERVER_ROLE) ? Securable.SERVER : Securable.DATABASE,
                  "CREATE " + kind)) {
            throw SqlError.of(15247);
          }
          Principal role = Principal.create(s, scope(s, kind), name, "R", Principal.randomSid());
          if (!kind.equals(SERVER_ROLE)) {
            role.set(s, "owner", Ownership.newOwner(s, owner));
          }
        });
  }

  private static Command alter(Parser p, String kind) {
    String name = p.name();
    String action = p.expectOneOf("ADD MEMBER", "DROP MEMBER", "WITH NAME =");
    String other = p.name();
    return TableStatements.ddl(
        s -> {
          if (action.endsWith("MEMBER")) {
            changeMember(s, kind, name, other, action.startsWith("ADD"));
          } else {
            Principal role = require(s, kind, name, "alter");
            if (role.isBuiltIn()) {
              throw SqlError.of(15150, "alter", "role", name);
            }
            role.rename(s, other);
          }
        });
  }

  /** sp_addrolemember and sp_droprolemember. */
  static int changeMember(Session s, List<Argument> arguments, boolean add) {
    var a =
        Procedures.bind(
            add ? "sp_addrolemember" : "sp_droprolemember",
            List.of("@rolename", "@membername"),
            arguments);
    s.transaction.write(
        () ->
            changeMember(
                s,
                "ROLE",
                Procedures.text(a, "@rolename", ""),
                Procedures.text(a, "@membername", ""),
                add));
    return 0;
  }

  private static void changeMember(
      Session s, String kind, String roleName, String name, boolean add) {
    Principal role = require(s, kind, roleName, "alter");
    Principal member =
        Principal.named(s, role.scope(), name)
            .orElseThrow(() -> SqlError.of(15151, add ? "add" : "drop", "principal", name));
    if (role.isPublic()) {
      throw SqlError.of(15081);
    }
    if (member.isBuiltIn() && (member.isRole() || member.id() != Principal.GUEST)) {
      throw SqlError.of(15405, name);
    }
    if (!add) {
      if (kind.equals(SERVER_ROLE) && role.isBuiltIn()) {
        Logins.requireCreated(s, member);
      }
      s.store.update(
          "DELETE FROM members WHERE db = ? AND role = ? AND member = ?",
          role.scope(),
          role.id(),
          member.id());
    } else if (role.withRoles(s).contains(member.id())) {
      throw SqlError.of(15413);
    } else {
      member.join(s, role.id());
    }
  }

  /** DROP of a role or a user. */
  static Command drop(Parser p, String kind) {
    boolean optional = p.accept("IF EXISTS");
    String name = p.name();
    return TableStatements.ddl(
        s -> {
          if (optional && Principal.named(s, scope(s, kind), name).isEmpty()) {
            return;
          }
          Principal principal = require(s, kind, name, "drop");
          if (principal.isBuiltIn()) {
            throw SqlError.of(15150, "drop", Text.lower(kind), name);
          }
          refuseIfNamed(s, principal, "members", "role", 15144);
          refuseIfNamed(s, principal, "schemas", "owner", 15138);
          refuseIfNamed(s, principal, "objects", "owner", 15183);
          refuseIfNamed(s, principal, "principals", "owner", 15421);
          refuseIfNamed(s, principal, "permissions", "grantor", 15284);
          principal.delete(s);
        });
  }

  private static void refuseIfNamed(
      Session s, Principal principal, String table, String column, int error) {
    if (s.store.scalar(
            "SELECT 1 FROM " + table + " WHERE db = ? AND " + column + " = ?",
            principal.scope(),
            principal.id())
        != null) {
      throw SqlError.of(error);
    }
  }
}
