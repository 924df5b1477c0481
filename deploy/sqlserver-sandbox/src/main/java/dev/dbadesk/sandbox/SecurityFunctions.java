package dev.dbadesk.sandbox;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Functions that tell of logins, users and their rights. */
final class SecurityFunctions {
  private SecurityFunctions() {}

  static void register() {
    Functions.add("SYSTEM_USER ORIGINAL_LOGIN", "sysname", 0, 0, (s, a) -> s.login.name());
    Functions.add("CURRENT_USER USER", "sysname", 0, 0, (s, a) -> s.rights.userName(s.database));
    ofLogin("SUSER_SNAME", "sysname", "sid", Principal::name);
    ofLogin("SUSER_NAME", "sysname", "id", Principal::name);
    ofLogin("SUSER_ID", "int", "name", Principal::id);
    Functions.strict(
        "SUSER_SID", "image", 0, 1, (s, a) -> a.size() == 0 ? s.rights.sid() : sid(s, a.text(0)));
    Functions.strict(
        "USER_NAME",
        "sysname",
        0,
        1,
        (s, a) ->
            a.size() == 0
                ? s.rights.userName(s.database)
                : Principal.find(s.store, s.database.id, "id", a.integer(0))
                    .map(Principal::name)
                    .orElse(null));
    Functions.strict(
        "USER_ID DATABASE_PRINCIPAL_ID",
        "int",
        0,
        1,
        (s, a) ->
            a.size() == 0
                ? (Object) s.rights.userId(s.database)
                : Principal.named(s, s.database.id, a.text(0)).map(Principal::id).orElse(null));
    Functions.strict(
        "IS_SRVROLEMEMBER",
        "int",
        1,
        2,
        (s, a) -> isMember(s, Principal.SERVER, a, s.rights.serverIds()));
    Functions.strict(
        "IS_MEMBER",
        "int",
        1,
        1,
        (s, a) -> isMember(s, s.database.id, a, s.rights.in(s.database).ids()));
    Functions.strict(
        "IS_ROLEMEMBER",
        "int",
        1,
        2,
        (s, a) -> isMember(s, s.database.id, a, s.rights.in(s.database).ids()));
    Functions.strict("HAS_DBACCESS", "int", 1, 1, (s, a) -> hasAccess(s, a.text(0)));
    Functions.add("HAS_PERMS_BY_NAME", "int", 3, 5, SecurityFunctions::hasPermission);
  }

  private static void ofLogin(
      String name, String type, String column, Function<Principal, Object> read) {
    Functions.strict(
        name,
        type,
        0,
        1,
        (s, a) ->
            (a.size() == 0
                    ? Optional.of(s.login.principal())
                    : Principal.find(
                        s.store, Principal.SERVER, column, Objects.requireNonNull(a.get(0))))
                .map(read)
                .orElse(null));
  }

  /**
   * NULL for a role or principal that does not exist. A sysadmin, or dbo, is in every fixed role
   * that grants.
   */
  private static @Nullable Object isMember(Session s, int scope, Row a, Set<Integer> own) {
    Optional<Set<Integer>> ids =
        a.size() == 1
            ? Optional.of(own)
            : Principal.named(s, scope, a.text(1)).map(member -> member.withRoles(s));
    int supreme = scope == Principal.SERVER ? Principal.SYSADMIN : Principal.DBO;
    return Principal.named(s, scope, a.text(0))
        .filter(Principal::isRole)
        .flatMap(
            role ->
                ids.map(
                    held ->
                        held.contains(role.id())
                            || (held.contains(supreme)
                                && role.isBuiltIn()
                                && !role.name().startsWith("db_deny"))))
        .orElse(null);
  }

  private static @Nullable Object hasAccess(Session s, String database) {
    try {
      return Admission.open(s, database, db -> {}).map(db -> true).orElse(null);
    } catch (SqlError refused) {
      return false;
    }
  }

  private static @Nullable Object hasPermission(Session s, Row a) {
    String kind = a.get(1) == null ? "SERVER" : Text.upper(a.text(1));
    String permission = Text.upper(a.text(2));
    if (Permission.of(kind, permission).isEmpty()) {
      throw SqlError.unsupported("The permission " + permission + " on a " + Text.lower(kind));
    }
    var target =
        new Securable.Reference(
            kind, a.get(0) == null ? new Name("", "", "") : Name.ofText(a.text(0)));
    if (kind.equals("DATABASE") && a.get(0) != null) {
      return Databases.find(s, target.name().object())
          .filter(db -> s.rights.inDatabase(db, permission))
          .isPresent();
    }
    String database = target.name().database();
    if (database.isEmpty()) {
      return holds(s, target, permission, a);
    }
    return Boolean.TRUE.equals(hasAccess(s, database))
        ? s.within(
                Admission.require(s, database),
                () -> Optional.ofNullable(holds(s, target, permission, a)))
            .orElse(null)
        : false;
  }

  private static @Nullable Object holds(
      Session s, Securable.Reference target, String permission, Row a) {
    String kind = target.kind();
    SecurityToken token = target.isOfServer() ? s.rights.onServer() : s.rights.in(s.database);
    String column = a.get(3) == null ? "" : Name.ofText(a.text(3)).object();
    if (!column.isEmpty() && !(kind.equals("OBJECT") && a.text(4).equalsIgnoreCase("COLUMN"))) {
      return null;
    }
    if (!column.isEmpty()
        && target
            .object(s)
            .map(Catalog.Entry::table)
            .filter(table -> table.column(column).isEmpty())
            .isPresent()) {
      return false;
    }
    return target.find(s).filter(on -> token.holds(on, permission, column)).isPresent();
  }

  /** Every domain account exists, with or without a login. */
  private static @Nullable Object sid(Session s, String name) {
    return Principal.named(s, Principal.SERVER, name)
        .map(login -> Text.bytes(login.sid()))
        .orElseGet(() -> Principal.isDomainAccount(name) ? Principal.windowsSid(name) : null);
  }
}
