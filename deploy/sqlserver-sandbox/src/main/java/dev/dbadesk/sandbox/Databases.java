package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** USE, and DDL for databases and schemas. */
final class Databases {
  private static final int LAST_SYSTEM_DATABASE = 4;

  private Databases() {}

  static void register(Grammar grammar) {
    grammar.add("USE", Databases::parseUse);
    grammar.add("CREATE DATABASE", Databases::create);
    grammar.add("ALTER DATABASE", Databases::alter);
    grammar.add("DROP DATABASE", Databases::drop);
    grammar.add("CREATE SCHEMA", Databases::createSchema);
    grammar.add("DROP SCHEMA", Databases::dropSchema);
  }

  static Optional<Session.Database> find(Session s, String name) {
    if (name.equalsIgnoreCase(Session.MASTER.name())) {
      return Optional.of(Session.MASTER);
    }
    return s.store.rows("SELECT id, name FROM databases WHERE name = ?", name).stream()
        .findFirst()
        .map(row -> new Session.Database(row.integer(0), row.text(1)));
  }

  private static Session.Database require(Session s, String name) {
    return find(s, name).orElseThrow(() -> SqlError.of(911, name));
  }

  static void use(Session s, String name) {
    Session.Database database = require(s, name);
    if (users(s, database).anyMatch(other -> other != s)
        && "SINGLE_USER"
            .equals(s.store.scalar("SELECT access FROM databases WHERE id = ?", database.id()))) {
      throw SqlError.of(924, name);
    }
    s.database = database;
    if (!s.interpreter.isNested()) {
      s.reply.databaseChanged(database.name());
    }
  }

  private static Stream<Session> users(Session s, Session.Database database) {
    return s.server.sessions.stream().filter(session -> session.database.id() == database.id());
  }

  private static Command parseUse(Parser p) {
    String name = p.name();
    p.changesDatabase = true;
    p.checks.add(new Statement(p.statementLine, s -> require(s, name)));
    return s -> {
      use(s, name);
      if (!s.interpreter.isNested()) {
        s.interpreter.inform(
            5701, 0, 1, "Changed database context to '" + s.database.name() + "'.");
      }
    };
  }

  private static Command outsideTransaction(String statement, int error, Consumer<Session> work) {
    return s -> {
      if (s.isReader()) {
        throw SqlError.of(262, statement, "master");
      }
      if (s.transaction.depth() > 0) {
        throw SqlError.of(error, statement);
      }
      s.transaction.atomically(() -> work.accept(s));
      s.reply.statementEnded(Reply.DDL, 0, false);
    };
  }

  private static Command create(Parser p) {
    String name = p.name();
    TableElements.collation(p);
    if (p.at("ON") || p.at("CONTAINMENT") || p.at("WITH")) {
      throw SqlError.unsupported("CREATE DATABASE with files or options");
    }
    return outsideTransaction(
        "CREATE DATABASE",
        226,
        s -> {
          try {
            s.store.update(
                "INSERT INTO databases (id, name) VALUES (NEXT VALUE FOR database_ids, ?)", name);
          } catch (H2Errors.Violation duplicate) {
            throw SqlError.of(1801, name);
          }
        });
  }

  private static Command alter(Parser p) {
    String name = p.accept("CURRENT") ? "" : p.name();
    String setting =
        p.oneOf(
            "SET RECOVERY SIMPLE",
            "SET RECOVERY FULL",
            "SET RECOVERY BULK_LOGGED",
            "SET SINGLE_USER",
            "SET MULTI_USER");
    if (setting.isEmpty()) {
      // Where the statement ends is unknown, which is harmless as nothing after it will run.
      while (!p.at(Token.Kind.END) && !p.at(";") && !p.at("END")) {
        p.next();
      }
    }
    boolean evict = p.accept("WITH ROLLBACK IMMEDIATE");
    p.accept("WITH NO_WAIT");
    return outsideTransaction(
        "ALTER DATABASE",
        226,
        s -> {
          if (setting.isEmpty()) {
            throw SqlError.unsupported("This ALTER DATABASE");
          }
          Session.Database database =
              name.isEmpty()
                  ? s.database
                  : find(s, name).orElseThrow(() -> SqlError.of(5011, name));
          List<Session> others =
              setting.endsWith("SINGLE_USER")
                  ? users(s, database).filter(other -> other != s).toList()
                  : List.of();
          if (evict) {
            others.forEach(other -> other.disconnect.run());
          }
          while (others.stream().anyMatch(other -> users(s, database).anyMatch(other::equals))) {
            s.server.locks.sleep(s, 5);
          }
          s.store.update(
              "UPDATE databases SET "
                  + (setting.contains("RECOVERY") ? "recovery" : "access")
                  + " = ? WHERE id = ?",
              setting.substring(setting.lastIndexOf(' ') + 1),
              database.id());
        });
  }

  private static Command drop(Parser p) {
    boolean optional = p.accept("IF EXISTS");
    List<String> names = p.list(p::name);
    return outsideTransaction(
        "DROP DATABASE",
        574,
        s -> {
          for (String name : names) {
            if (!optional || find(s, name).isPresent()) {
              drop(s, find(s, name).orElseThrow(() -> SqlError.of(3701, "database", name)));
            }
          }
        });
  }

  private static void drop(Session s, Session.Database database) {
    if (database.id() <= LAST_SYSTEM_DATABASE) {
      throw SqlError.of(3708, database.name());
    }
    // A client that has just closed its connection may not have been noticed yet.
    for (int tries = 0; users(s, database).findAny().isPresent(); tries++) {
      if (tries == 50 || s.database.equals(database)) {
        throw SqlError.of(3702, database.name());
      }
      s.server.locks.sleep(s, 10);
    }
    for (Row row :
        s.store.rows(
            "SELECT id, schema_name, name FROM objects WHERE db = ? AND parent = 0",
            database.id())) {
      s.catalog
          .find(new Name(database.name(), row.text(1), row.text(2)), Catalog.Access.DEFINE)
          .ifPresent(entry -> s.catalog.drop(entry.id()));
    }
    s.store.update("DELETE FROM schemas WHERE db = ?", database.id());
    s.store.update("DELETE FROM databases WHERE id = ?", database.id());
  }

  private static Command createSchema(Parser p) {
    p.requireFirstInBatch("CREATE SCHEMA");
    String name = p.name();
    if (p.accept("AUTHORIZATION") && !p.name().equalsIgnoreCase("dbo")) {
      throw SqlError.unsupported("A schema owner other than dbo");
    }
    return TableStatements.ddl(
        s -> {
          s.catalog.requireDefiner(new Name("", name, ""), "CREATE SCHEMA");
          if (s.catalog.schemaId(s.database.id(), name) != null) {
            throw SqlError.of(2714, name);
          }
          s.store.update(
              "INSERT INTO schemas VALUES (?, ?, ?)", s.database.id(), name, s.catalog.nextId());
        });
  }

  private static Command dropSchema(Parser p) {
    boolean optional = p.accept("IF EXISTS");
    String name = p.name();
    return TableStatements.ddl(
        s -> {
          s.catalog.requireDefiner(new Name("", name, ""), "DROP SCHEMA");
          Object member =
              s.store.scalar(
                  "SELECT name FROM objects WHERE db = ? AND schema_name = ?",
                  s.database.id(),
                  name);
          if (member != null) {
            throw SqlError.of(3729, name, member);
          }
          if (s.store.update("DELETE FROM schemas WHERE db = ? AND name = ?", s.database.id(), name)
                  == 0
              && !optional) {
            throw SqlError.of(3701, "schema", name);
          }
        });
  }
}
