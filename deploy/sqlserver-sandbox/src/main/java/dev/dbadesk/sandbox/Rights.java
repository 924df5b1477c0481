package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an account may do. It is read afresh after any write on the instance, so a change bites at
 * once.
 */
final class Rights {
  private static final SecurityToken SUPREME =
      new SecurityToken(true, null, Set.of(Principal.DBO, Principal.DB_OWNER, 0), List.of());

  private final Session s;
  private final Account account;
  private final Map<Integer, SecurityToken> tokens = new HashMap<>();
  private @Nullable Set<Integer> serverIds;
  private long readAfter = -1;

  Rights(Session session, Account account) {
    s = session;
    this.account = account;
  }

  byte[] sid() {
    return Text.bytes(account.principal().sid());
  }

  /** The server principals that the account acts as. */
  Set<Integer> serverIds() {
    forgetIfStale();
    if (serverIds == null) {
      serverIds = account.isLogin() ? account.principal().withRoles(s) : Set.of();
    }
    return serverIds;
  }

  private void forgetIfStale() {
    long writes = s.server.writes.get();
    if (writes != readAfter) {
      readAfter = writes;
      serverIds = null;
      tokens.clear();
    }
  }

  private SecurityToken remembered(int scope, Supplier<SecurityToken> read) {
    forgetIfStale();
    SecurityToken token = tokens.get(scope);
    if (token == null) {
      long before = readAfter;
      token = read.get();
      if (readAfter == before) {
        tokens.put(scope, token);
      }
    }
    return token;
  }

  boolean isSysadmin() {
    return account.role() == Login.Role.SYSADMIN || serverIds().contains(Principal.SYSADMIN);
  }

  SecurityToken onServer() {
    return isSysadmin()
        ? SUPREME
        : remembered(
            Principal.SERVER,
            () -> new SecurityToken(false, null, Set.of(), held(Principal.SERVER, serverIds())));
  }

  boolean onServer(String permission) {
    return onServer().holds(Securable.SERVER, permission);
  }

  SecurityToken in(Database db) {
    return remembered(db.id, () -> read(db));
  }

  private SecurityToken read(Database db) {
    if (account.role() == Login.Role.DEPLOYER || isSysadmin() || owns(db)) {
      return SUPREME;
    }
    Principal user = user(db).orElse(null);
    if (user != null && user.id() == Principal.DBO) {
      return SUPREME;
    }
    Set<Integer> ids = user == null ? Set.of(0) : user.withRoles(s);
    List<SecurityToken.Held> held = new ArrayList<>(held(db.id, ids));
    held.addAll(onServer().held());
    return new SecurityToken(false, user, ids, held);
  }

  boolean inDatabase(Database db, String permission) {
    return in(db).holds(Securable.DATABASE, permission);
  }

  boolean owns(Database db) {
    return db.get(s, "owner") instanceof byte[] owner && Arrays.equals(owner, sid());
  }

  boolean managesDatabases() {
    return serverIds().contains(Principal.DBCREATOR) || onServer("ALTER ANY DATABASE");
  }

  boolean mayEnter(Database db) {
    SecurityToken token = in(db);
    return token.holds(Securable.DATABASE, "CONNECT")
        && (token.supreme() || token.user() != null || onServer("CONNECT ANY DATABASE"));
  }

  boolean passesRestriction(Database db) {
    return in(db).ids().contains(Principal.DB_OWNER) || serverIds().contains(Principal.DBCREATOR);
  }

  /** The id of the user that the account is in a database, and public's if it is none. */
  int userId(Database db) {
    SecurityToken token = in(db);
    return token.user() != null ? token.user().id() : token.supreme() ? Principal.DBO : 0;
  }

  String userName(Database db) {
    SecurityToken token = in(db);
    return token.user() != null ? token.user().name() : token.supreme() ? "dbo" : account.name();
  }

  String defaultSchema(Database db) {
    Principal user = in(db).user();
    return user == null || user.home().isEmpty() ? "dbo" : user.home();
  }

  private Optional<Principal> user(Database db) {
    return Principal.find(s.store, db.id, "sid", sid())
        .filter(user -> account.isLogin() || account.principal().scope() == db.id)
        .or(
            () ->
                !onServer("CONNECT ANY DATABASE") && admitsGuests(db)
                    ? Principal.find(s.store, db.id, "id", Principal.GUEST)
                    : Optional.empty());
  }

  private boolean admitsGuests(Database db) {
    return held(db.id, Set.of(Principal.GUEST)).stream()
        .anyMatch(row -> row.is(Securable.DATABASE, "CONNECT") && row.grants());
  }

  private List<SecurityToken.Held> held(int scope, Set<Integer> grantees) {
    return s
        .store
        .rows(
            "SELECT class, major, col, name, state, grantee FROM permissions WHERE "
                + Principal.rowsOf(scope))
        .stream()
        .filter(row -> grantees.contains(row.integer(5)))
        .map(
            row ->
                new SecurityToken.Held(
                    row.integer(0), row.integer(1), row.text(2), row.text(3), row.text(4)))
        .toList();
  }
}
