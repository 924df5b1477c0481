package dev.dbadesk.sandbox;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** ALTER DATABASE, and the procedures that switch change data capture. */
final class AlterDatabase {
  private AlterDatabase() {}

  static Command parse(Parser p) {
    String name = p.accept("CURRENT") ? "" : p.name();
    boolean revives = p.at("SET ONLINE") || p.at("SET OFFLINE");
    boolean forSystem =
        p.at("ADD")
            || p.at("MODIFY FILE")
            || p.at("SET RECOVERY")
            || p.at("SET PAGE_VERIFY")
            || p.peek(1).key().startsWith("AUTO_");
    BiConsumer<Session, Database> change = change(p);
    return Databases.outsideTransaction(
        "ALTER DATABASE",
        226,
        s -> {
          try {
            Database db =
                (name.isEmpty() ? Optional.of(s.database) : Databases.find(s, name))
                    .filter(
                        found -> s.rights.inDatabase(found, "ALTER") || s.rights.managesDatabases())
                    .orElseThrow(() -> SqlError.of(5011, name));
            String state = db.text(s, "state");
            if (state.equals("RESTORING") || (state.equals("OFFLINE") && !revives)) {
              throw state.equals("OFFLINE")
                  ? SqlError.of(942, db.name)
                  : SqlError.of(5052, "Restoring");
            }
            if (db.isSystem() && !forSystem) {
              throw SqlError.unsupported("This change to a system database");
            }
            if (db.text(s, "access").equals("SINGLE_USER")) {
              Admission.exclusively(
                  s,
                  db,
                  Admission.Patience.BRIEF,
                  SqlError.of(5064, db.name),
                  other -> true,
                  () -> change.accept(s, db));
            } else {
              change.accept(s, db);
            }
          } catch (SqlError e) {
            throw e.then(5069);
          }
        });
  }

  private static BiConsumer<Session, Database> change(Parser p) {
    Map<String, Object> options = DatabaseOptions.parse(p);
    if (!options.isEmpty()) {
      patience(p);
      return committed((s, db) -> DatabaseOptions.store(s, db, options));
    }
    String action =
        p.oneOf(
            "ADD FILE",
            "ADD LOG FILE",
            "ADD FILEGROUP",
            "MODIFY FILE",
            "MODIFY NAME =",
            "SET RECOVERY",
            "SET ENCRYPTION",
            "SET CONTAINMENT =",
            "SET SINGLE_USER",
            "SET RESTRICTED_USER",
            "SET MULTI_USER",
            "SET ONLINE",
            "SET OFFLINE",
            "SET READ_ONLY",
            "SET READ_WRITE");
    return switch (action) {
      case "ADD FILE", "ADD LOG FILE" ->
          committed(FileStatements.addFiles(p, action.contains("LOG")));
      case "ADD FILEGROUP" -> committed(FileStatements.addGroup(p));
      case "MODIFY FILE" -> committed(FileStatements.modify(p));
      case "MODIFY NAME =" -> rename(p.name());
      case "SET RECOVERY" -> recovery(p);
      case "SET ENCRYPTION" -> encryption(p.expectOneOf("ON", "OFF").equals("ON"));
      case "SET CONTAINMENT =" ->
          setting(
              "containment", p.expectOneOf("NONE", "PARTIAL").equals("NONE") ? 0 : 1, patience(p));
      case "SET ONLINE", "SET OFFLINE" -> setting("state", action.substring(4), patience(p));
      case "SET READ_ONLY", "SET READ_WRITE" ->
          setting("read_only", action.endsWith("ONLY"), patience(p));
      case "" -> {
        // Where the statement ends is unknown, which is harmless as nothing after it will run.
        while (!p.at(Token.Kind.END) && !p.at(";") && !p.at("END")) {
          p.next();
        }
        yield (s, db) -> {
          throw SqlError.unsupported("This ALTER DATABASE");
        };
      }
      default -> setting("access", action.substring(4), patience(p));
    };
  }

  private static BiConsumer<Session, Database> committed(BiConsumer<Session, Database> work) {
    return (s, db) ->
        db.change(
            s,
            () -> {
              if (db.readOnly) {
                throw SqlError.of(3906, db.name);
              }
              work.accept(s, db);
            });
  }

  private static Admission.Patience patience(Parser p) {
    if (p.accept("WITH ROLLBACK AFTER")) {
      var patience = new Admission.Patience(p.integer() * 1000L, true);
      p.accept("SECONDS");
      return patience;
    }
    return p.accept("WITH ROLLBACK IMMEDIATE")
        ? new Admission.Patience(0, true)
        : p.accept("WITH NO_WAIT") ? Admission.Patience.BRIEF : Admission.Patience.ENDLESS;
  }

  private static BiConsumer<Session, Database> setting(
      String column, Object value, Admission.Patience patience) {
    return (s, db) -> {
      boolean harmless =
          value.equals("MULTI_USER") || value.equals("ONLINE") || value.equals(db.get(s, column));
      Predicate<Session> inTheWay =
          other ->
              !harmless
                  && !(value.equals("RESTRICTED_USER")
                      && new Rights(s, other.login).passesRestriction(db));
      Admission.exclusively(
          s,
          db,
          patience,
          SqlError.of(5070, db.name),
          inTheWay,
          () -> {
            db.change(s, () -> db.set(s, column, value));
            db.readOnly = Boolean.TRUE.equals(db.get(s, "read_only"));
            if (value.equals("OFFLINE") && s.database == db) {
              Databases.use(s, "master");
            }
          });
    };
  }

  private static BiConsumer<Session, Database> recovery(Parser p) {
    String model = p.expectOneOf("SIMPLE", "FULL", "BULK_LOGGED");
    patience(p);
    return committed(
        (s, db) -> {
          db.set(s, "recovery", model);
          if (model.equals("SIMPLE")) {
            s.store.update("DELETE FROM log WHERE db = ?", db.id);
            db.save(s, db.lineage.logFrom(0), null);
          }
        });
  }

  private static BiConsumer<Session, Database> encryption(boolean on) {
    return committed(
        (s, db) -> {
          if (db.get(s, "encryptor") == null) {
            throw SqlError.of(33106);
          }
          db.set(s, "encrypted", on);
        });
  }

  private static BiConsumer<Session, Database> rename(String name) {
    return (s, db) ->
        Admission.exclusively(
            s,
            db,
            Admission.Patience.BRIEF,
            SqlError.of(5030),
            other -> true,
            () -> {
              try {
                db.change(s, () -> db.set(s, "name", name));
              } catch (H2Errors.Violation duplicate) {
                throw SqlError.of(1801, name);
              }
              db.name = name;
              s.interpreter.tell(5021, name);
              if (s.database == db) {
                Databases.use(s, name);
              }
            });
  }

  /** Sets the flag that a restore keeps or loses. No changes are captured. */
  static int captureChanges(Session s, boolean on) {
    if (!s.rights.isSysadmin()) {
      throw SqlError.of(22902);
    }
    if (s.transaction.depth() > 0) {
      throw SqlError.unsupported("Switching change data capture inside a transaction");
    }
    committed((session, db) -> db.set(s, "cdc", on)).accept(s, s.database);
    return 0;
  }
}
