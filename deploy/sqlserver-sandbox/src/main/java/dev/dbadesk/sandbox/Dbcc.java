package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;

/**
 * DBCC CHECKDB, which counts rows and reports the {@link Damage} that a test did, and SHRINKFILE.
 */
final class Dbcc {
  private Dbcc() {}

  static void register(Grammar grammar) {
    grammar.add("DBCC CHECKDB", Dbcc::parseCheck);
    grammar.add("DBCC LOGINFO", Dbcc::parseLogInfo);
    grammar.add("DBCC CHECKIDENT", Identities::parseCheck);
    grammar.add("DBCC SHRINKFILE", Dbcc::parseShrink);
    // Every commit is already in the file.
    grammar.add("CHECKPOINT", p -> s -> {});
  }

  private static Command parseCheck(Parser p) {
    List<Clauses.Value> names =
        p.at("(") ? p.parenthesized(() -> Clauses.value(p)) : List.of(s -> "0");
    if (names.size() > 1) {
      throw SqlError.unsupported("DBCC CHECKDB with a second argument");
    }
    Clauses with =
        Clauses.with(
            p,
            "TABLERESULTS ALL_ERRORMSGS NO_INFOMSGS PHYSICAL_ONLY DATA_PURITY EXTENDED_LOGICAL_CHECKS MAXDOP");
    return (Command.Flow)
        s -> {
          String name = names.get(0).text(s);
          Database db =
              name.equals("0")
                  ? s.database
                  : Admission.open(s, name, found -> {}).orElseThrow(() -> SqlError.of(2520, name));
          requireOwner(s, db, "checkdb");
          s.lastError = 0;
          s.within(
              db,
              () -> {
                check(s, db, with);
                return 0;
              });
        };
  }

  private static void requireOwner(Session s, Database db, String command) {
    if (!s.rights.inDatabase(db, "CONTROL")) {
      throw SqlError.of(7983, s.login.name(), command, db.name);
    }
  }

  private static void check(Session s, Database db, Clauses with) {
    Damage damage = Damage.valueOf(db.text(s, "damage"));
    if (damage == Damage.CHECK_ABORTS) {
      throw SqlError.of(8967);
    }
    if (damage == Damage.CHECK_SILENT) {
      return;
    }
    List<SqlError> lines = findings(s, db, damage == Damage.CONSISTENCY_ERRORS);
    if (with.has("NO_INFOMSGS")) {
      lines.removeIf(line -> damage == Damage.NONE || (line.severity <= 10 && line.number < 8989));
    }
    if (!with.has("TABLERESULTS")) {
      lines.forEach(
          line -> {
            if (line.severity > 10) {
              s.interpreter.raise(line);
            } else {
              s.interpreter.inform(line.number, 0, 1, line.text());
            }
          });
    } else if (!lines.isEmpty()) {
      Facts.send(
          s,
          "CHECKDB",
          lines.stream()
              .map(
                  line ->
                      new Facts()
                          .put("Error", line.number)
                          .put("Level", line.severity)
                          .put("State", line.state)
                          .put("MessageText", line.text())
                          .put("DbId", db.id)
                          .put("RepairLevel", line.severity > 10 ? "repair_allow_data_loss" : null))
              .toList());
    }
    if (damage == Damage.NONE && s.transaction.depth() == 0 && !db.readOnly) {
      db.change(s, () -> db.set(s, "checked", Moments.local(Moments.now())));
    }
    completed(s, with);
  }

  private static List<SqlError> findings(Session s, Database db, boolean damaged) {
    List<SqlError> lines = new ArrayList<>(List.of(SqlError.of(2536, db.name)));
    List<Table> tables = s.catalog.tables(db);
    if (damaged) {
      int id = tables.isEmpty() ? 3 : tables.get(0).id();
      lines.add(SqlError.of(8928, id));
      lines.add(SqlError.of(8939, id));
      lines.add(
          SqlError.of(
              8990, 0, 2, tables.isEmpty() ? "sys.sysrscols" : tables.get(0).name().object(), id));
    }
    for (Table table : tables) {
      Object rows =
          s.transaction
              .read(
                  () ->
                      s.store.rows(
                          "SELECT COUNT(*) FROM "
                              + s.catalog.table(table.name(), Catalog.Access.READ, 208).storage()))
              .get(0)
              .text(0);
      lines.add(SqlError.of(2593, rows, table.name().object()));
    }
    lines.add(SqlError.of(8989, 0, damaged ? 2 : 0, db.name));
    return lines;
  }

  private static Command parseShrink(Parser p) {
    List<Clauses.Value> arguments = p.parenthesized(() -> Clauses.value(p));
    Clauses with = Clauses.with(p, "NO_INFOMSGS");
    return Databases.outsideTransaction(
        "DBCC SHRINKFILE",
        574,
        s -> {
          Database db = s.database;
          requireOwner(s, db, "shrinkfile");
          String name = arguments.get(0).text(s);
          DataFile file =
              DataFile.of(s, db).stream()
                  .filter(
                      f -> f.name().equalsIgnoreCase(name) || name.equals(String.valueOf(f.id())))
                  .findFirst()
                  .orElseThrow(() -> SqlError.of(8985, name, db.name));
          List<String> rest =
              arguments.stream()
                  .skip(1)
                  .map(argument -> Text.upper(argument.text(s)))
                  .filter(word -> !word.equals("TRUNCATEONLY"))
                  .toList();
          if (!rest.stream().allMatch(word -> word.matches("\\d+"))) {
            throw SqlError.unsupported("This DBCC SHRINKFILE");
          }
          if (db.readOnly) {
            throw SqlError.of(7992, db.name);
          }
          int megabytes = rest.isEmpty() ? 0 : Conversions.integer(rest.get(0));
          long pages =
              Math.min(
                  file.pages(),
                  megabytes == 0 ? DataFile.USUAL_PAGES : (long) megabytes * DataFile.PAGES_PER_MB);
          db.change(s, () -> FileStatements.resize(s, db, file, pages));
          if (!with.has("NO_INFOMSGS")) {
            Facts.send(
                s,
                "SHRINKFILE",
                List.of(
                    new Facts()
                        .put("DbId", db.id)
                        .put("FileId", file.id())
                        .put("CurrentSize", pages)));
          }
          completed(s, with);
        });
  }

  static void completed(Session s, Clauses with) {
    if (!with.has("NO_INFOMSGS")) {
      s.interpreter.tell(2528);
    }
  }

  private static Command parseLogInfo(Parser p) {
    Clauses.Value name = p.at("(") ? p.enclosed(() -> Clauses.value(p)) : s -> "0";
    Clauses with = Clauses.with(p, "NO_INFOMSGS TABLERESULTS");
    return s -> {
      if (!s.rights.isSysadmin()) {
        throw SqlError.of(2571, s.rights.userName(s.database), "LOGINFO");
      }
      String text = name.text(s);
      Database db =
          text.equals("0")
              ? s.database
              : Admission.open(s, text, found -> {}).orElseThrow(() -> SqlError.of(2520, text));
      Facts.send(s, "LOGINFO", VirtualLogs.of(s, db));
      completed(s, with);
    };
  }
}
