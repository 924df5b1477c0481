package dev.dbadesk.sandbox;

/** CREATE, ALTER and DROP USER. */
final class Users {
  private Users() {}

  static void register(Grammar grammar) {
    grammar.add("CREATE USER", Users::create);
    grammar.add("ALTER USER", Users::alter);
    grammar.add("DROP USER", p -> Roles.drop(p, "USER"));
  }

  private static Command create(Parser p) {
    String name = p.name();
    String login = p.acceptAny("FOR LOGIN", "FROM LOGIN") ? p.name() : "";
    if (p.at("FOR") || p.at("FROM")) {
      throw SqlError.unsupported("A user " + p.peek().key() + " " + p.peek(1).key());
    }
    boolean without = login.isEmpty() && p.accept("WITHOUT LOGIN");
    Clauses with =
        Clauses.with(p, without || !login.isEmpty() ? "DEFAULT_SCHEMA" : "DEFAULT_SCHEMA PASSWORD");
    return TableStatements.ddl(
        s -> {
          if (!s.rights.inDatabase(s.database, "ALTER ANY USER")) {
            throw SqlError.of(15247);
          }
          if (with.has("PASSWORD") && s.database.text(s, "containment").equals("0")) {
            throw SqlError.of(33233);
          }
          Principal user = Principal.create(s, s.database.id, name, "S", Principal.randomSid());
          if (with.has("PASSWORD")) {
            user.set(s, "authentication", Principal.BY_PASSWORD);
            user.setPassword(s, with.text(s, "PASSWORD"));
          } else if (!without) {
            map(s, user, login.isEmpty() ? name : login);
          }
          user.set(s, "home", with.has("DEFAULT_SCHEMA") ? with.text(s, "DEFAULT_SCHEMA") : "dbo");
          Grants.give(s, user, Securable.DATABASE, "CONNECT");
        });
  }

  /** A Windows account needs no login, as it may come in through a group. */
  private static void map(Session s, Principal user, String loginName) {
    boolean windows = loginName.contains("\\");
    byte[] sid =
        windows
            ? Principal.windowsSid(loginName)
            : Principal.named(s, Principal.SERVER, loginName)
                .filter(login -> !login.isRole())
                .map(login -> Text.bytes(login.sid()))
                .orElseThrow(() -> SqlError.of(15007, loginName));
    if (Text.hex(sid).equals("01")) {
      throw SqlError.of(15405, loginName);
    }
    if (Principal.find(s.store, user.scope(), "sid", sid)
        .filter(other -> other.id() != user.id())
        .isPresent()) {
      throw SqlError.of(15063);
    }
    user.set(s, "sid", sid);
    user.set(s, "type", windows ? "U" : "S");
    user.set(s, "authentication", windows ? Principal.BY_WINDOWS : Principal.BY_LOGIN);
  }

  private static Command alter(Parser p) {
    String name = p.name();
    p.expect("WITH");
    Clauses with = Clauses.parse(p, "NAME DEFAULT_SCHEMA LOGIN PASSWORD");
    return TableStatements.ddl(
        s -> {
          Principal user = Roles.require(s, "USER", name, "alter");
          if (user.isBuiltIn()) {
            throw SqlError.of(15150, "alter", "user", name);
          }
          if (with.has("LOGIN")) {
            remap(s, user, with.text(s, "LOGIN"), with.has("NAME"));
          }
          if (with.has("PASSWORD")) {
            if (user.authentication() != Principal.BY_PASSWORD) {
              throw SqlError.of(33234, "PASSWORD");
            }
            user.setPassword(s, with.text(s, "PASSWORD"));
          }
          if (with.has("DEFAULT_SCHEMA")) {
            user.set(s, "home", with.text(s, "DEFAULT_SCHEMA"));
          }
          if (with.has("NAME")) {
            user.rename(s, with.text(s, "NAME"));
          }
        });
  }

  private static void remap(Session s, Principal user, String login, boolean named) {
    if (!s.rights.inDatabase(s.database, "CONTROL")) {
      throw SqlError.of(15151, "alter", "user", user.name());
    }
    if (user.authentication() == Principal.WITHOUT_LOGIN
        || user.authentication() == Principal.BY_PASSWORD) {
      throw SqlError.of(33016);
    }
    if (user.type().equals("U") != login.contains("\\")) {
      throw SqlError.of(33017);
    }
    map(s, user, login);
    // SQL Server renames a Windows user after its new login.
    if (!named && user.type().equals("U") && user.name().contains("\\")) {
      user.rename(s, login);
    }
  }
}
