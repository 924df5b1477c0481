package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** GRANT, DENY and REVOKE. A permission has one grantor, the last. */
final class Grants {
  private record Item(String permission, List<String> columns) {}

  private record Right(Securable on, Permission permission, String column) {}

  private static final String KEY = " WHERE db = ? AND class = ? AND major = ? AND name = ?";

  private final String verb;
  private final boolean optionOnly;
  private final List<Item> items;
  private final Securable.Reference target;
  private final List<String> columns;
  private final List<String> grantees;
  private final boolean withOption;
  private final boolean cascade;
  private final String as;

  private Grants(Parser p, String verb) {
    this.verb = verb;
    optionOnly = verb.equals("REVOKE") && p.accept("GRANT OPTION FOR");
    items = p.list(() -> item(p));
    boolean ofServer = Permission.of("SERVER", items.get(0).permission()).isPresent();
    target =
        p.accept("ON")
            ? Securable.Reference.parse(p)
            : new Securable.Reference(ofServer ? "SERVER" : "DATABASE", new Name("", "", ""));
    columns = columns(p);
    p.expectOneOf("TO", verb.equals("REVOKE") ? "FROM" : "TO");
    grantees = p.list(() -> p.accept("PUBLIC") ? "public" : p.name());
    withOption = verb.equals("GRANT") && p.accept("WITH GRANT OPTION");
    cascade = !verb.equals("GRANT") && p.accept("CASCADE");
    as = p.accept("AS") ? p.name() : "";
  }

  static void register(Grammar grammar) {
    for (String verb : List.of("GRANT", "DENY", "REVOKE")) {
      grammar.add(verb, p -> TableStatements.ddl(new Grants(p, verb)::run));
    }
  }

  private static Item item(Parser p) {
    List<String> words = new ArrayList<>();
    do {
      words.add(Text.upper(p.take(Token.Kind.WORD)));
    } while (p.at(Token.Kind.WORD) && !p.at("ON") && !p.at("TO") && !p.at("FROM"));
    return new Item(
        words.equals(List.of("EXEC")) ? "EXECUTE" : String.join(" ", words), columns(p));
  }

  private static List<String> columns(Parser p) {
    return p.at("(") ? p.parenthesized(p::name) : List.of();
  }

  /** Grants in the name of sa or dbo, with no check. */
  static void give(Session s, Principal grantee, Securable on, String permission) {
    store(
        s,
        grantee.scope(),
        new Right(on, Permission.of(on.kind(), permission).orElseThrow(), ""),
        grantee.id(),
        1,
        "G");
  }

  private void run(Session s) {
    if (target.isOfServer() && s.database.id != Database.MASTER) {
      throw SqlError.of(4621);
    }
    if (!target.name().database().isEmpty()
        && !target.name().database().equalsIgnoreCase(s.database.name)) {
      throw SqlError.of(4610);
    }
    int scope = target.isOfServer() ? Principal.SERVER : s.database.id;
    Principal.lock(s, scope);
    Securable on = target.find(s).orElseThrow(target::missing);
    int self = target.isOfServer() ? s.login.principal().id() : s.rights.userId(s.database);
    for (Right right : items.stream().flatMap(item -> rights(s, on, item)).toList()) {
      int grantor = grantor(s, right, self);
      for (String name : grantees) {
        Principal grantee =
            Principal.named(s, scope, name)
                .orElseThrow(
                    () -> SqlError.of(15151, "find", target.isOfServer() ? "login" : "user", name));
        if (grantee.isRole() && grantee.isBuiltIn() && !grantee.isPublic()) {
          throw SqlError.of(4617);
        }
        if (grantee.id() == self
            || grantee.id() == on.owner()
            || (grantee.isBuiltIn() && !grantee.isRole() && grantee.id() != Principal.GUEST)) {
          s.interpreter.tell(4624);
        } else {
          apply(s, scope, right, grantee.id(), grantor, optionOnly);
        }
      }
    }
  }

  private Stream<Right> rights(Session s, Securable on, Item item) {
    String name = item.permission();
    Permission permission =
        Permission.of(on.kind(), name)
            .orElseThrow(
                () ->
                    SqlError.unsupported(
                        "The permission " + name + " on a " + Text.lower(on.kind())));
    List<String> listed = item.columns().isEmpty() ? columns : item.columns();
    Catalog.Entry object =
        on.kind().equals("OBJECT") && on.id() > 0
            ? target.object(s).orElseThrow(target::missing)
            : null;
    if (object != null
        && name.matches(object.type().equals("P") ? "SELECT|INSERT|UPDATE|DELETE" : "EXECUTE")) {
      throw SqlError.of(4606, name);
    }
    if (listed.isEmpty()) {
      return Stream.of(new Right(on, permission, ""));
    }
    if (object == null || !name.matches("SELECT|UPDATE|REFERENCES")) {
      throw SqlError.of(1020);
    }
    Table table = object.table();
    if (table == null) {
      throw SqlError.unsupported("A permission on a view's column");
    }
    return listed.stream()
        .map(
            column ->
                new Right(
                    on,
                    permission,
                    table.column(column).orElseThrow(() -> SqlError.of(4615, column)).name()));
  }

  /** Whoever controls a securable grants in its owner's name, and others in their own. */
  private int grantor(Session s, Right right, int self) {
    Securable on = right.on();
    SecurityToken token = target.isOfServer() ? s.rights.onServer() : s.rights.in(s.database);
    boolean controls =
        token.holdsAny(on, "CONTROL", "CONTROL SERVER")
            || (target.isOfServer()
                ? s.rights.serverIds().contains(Principal.SECURITYADMIN)
                : token.ids().contains(Principal.DB_SECURITYADMIN));
    if (!controls && (verb.equals("DENY") || !token.mayPassOn(on, right.permission().name()))) {
      throw on.id() == 0 ? SqlError.of(4613) : target.missing();
    }
    if (!as.isEmpty()) {
      return Principal.named(s, target.isOfServer() ? Principal.SERVER : s.database.id, as)
          .filter(named -> controls || named.id() == self || token.ids().contains(named.id()))
          .orElseThrow(() -> SqlError.of(15151, "find", "user", as))
          .id();
    }
    return controls ? Math.max(1, on.owner()) : self;
  }

  private void apply(
      Session s, int scope, Right right, int grantee, int grantor, boolean keepsRight) {
    Row before = rows(s, scope, right, "grantee", grantee).stream().findFirst().orElse(null);
    boolean grantable = before != null && before.text(0).equals("W");
    if (grantable && !verb.equals("GRANT") && !cascade) {
      throw SqlError.of(4611);
    }
    if (keepsRight) {
      if (before != null && grantable) {
        store(s, scope, right, grantee, before.integer(2), "G");
      }
    } else {
      // A statement on the whole table also undoes those on its columns.
      s.store.update(
          "DELETE FROM permissions" + KEY + " AND grantee = ? AND ? IN ('', col)",
          scope,
          right.on().number(),
          right.on().id(),
          right.permission().name(),
          grantee,
          right.column());
      if (!verb.equals("REVOKE")) {
        store(
            s,
            scope,
            right,
            grantee,
            grantor,
            verb.equals("DENY") ? "D" : withOption || grantable ? "W" : "G");
      } else if (!rows(s, scope, new Right(right.on(), right.permission(), ""), "grantee", grantee)
          .isEmpty()) {
        store(s, scope, right, grantee, grantor, "R");
      }
    }
    if (grantable && cascade) {
      rows(s, scope, right, "grantor", grantee)
          .forEach(row -> apply(s, scope, right, row.integer(1), grantor, false));
    }
  }

  private static List<Row> rows(Session s, int scope, Right right, String party, int id) {
    return s.store.rows(
        "SELECT state, grantee, grantor FROM permissions"
            + KEY
            + " AND col = ? AND "
            + party
            + " = ?",
        scope,
        right.on().number(),
        right.on().id(),
        right.permission().name(),
        right.column(),
        id);
  }

  private static void store(
      Session s, int scope, Right right, int grantee, int grantor, String state) {
    s.store.update(
        "MERGE INTO permissions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        scope,
        right.on().number(),
        right.on().id(),
        right.column(),
        grantee,
        right.permission().name(),
        right.permission().code(),
        grantor,
        state);
  }
}
