package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts of CREATE and ALTER DATABASE that describe files and filegroups. */
final class FileStatements {
  private static final String PRIMARY = "PRIMARY";
  private static final int FIRST_CONTAINER = 65537;
  private static final Pattern SIZE = Pattern.compile("(\\d{1,7})([KMGT]?)B?");

  private FileStatements() {}

  /** The ON and LOG ON clauses, either of which may be missing. */
  static BiConsumer<Session, Database> create(Parser p) {
    List<BiConsumer<Session, Database>> steps = new ArrayList<>();
    if (p.accept("ON")) {
      p.accept(PRIMARY);
      String group = PRIMARY;
      do {
        if (p.accept("FILEGROUP")) {
          group = p.peek().text();
          steps.add(addGroup(p));
          p.accept("DEFAULT");
        }
        steps.add(add(describe(p), group));
      } while (p.accept(","));
    } else {
      steps.add((s, db) -> addUsual(s, db, PRIMARY));
    }
    if (p.accept("LOG ON")) {
      p.list(() -> describe(p)).forEach(file -> steps.add(add(file, null)));
    } else {
      steps.add((s, db) -> addUsual(s, db, null));
    }
    return (s, db) -> steps.forEach(step -> step.accept(s, db));
  }

  /** What follows ADD FILE or ADD LOG FILE. */
  static BiConsumer<Session, Database> addFiles(Parser p, boolean log) {
    List<Clauses> files = p.list(() -> describe(p));
    String group = log ? null : p.accept("TO FILEGROUP") ? p.name() : PRIMARY;
    return (s, db) -> files.forEach(file -> add(file, group).accept(s, db));
  }

  static BiConsumer<Session, Database> addGroup(Parser p) {
    String name = p.name();
    boolean containers = p.acceptAny("CONTAINS FILESTREAM", "CONTAINS MEMORY_OPTIMIZED_DATA");
    return (s, db) -> {
      if (groupType(s, db, name) != null) {
        throw SqlError.of(5035, name);
      }
      s.store.update(
          "INSERT INTO filegroups VALUES (?, ?, ?)", db.id, name, containers ? "S" : "D");
    };
  }

  /** MODIFY FILE, to make one larger or to limit it. */
  static BiConsumer<Session, Database> modify(Parser p) {
    Clauses change = p.enclosed(() -> Clauses.parse(p, "NAME SIZE MAXSIZE"));
    return (s, db) -> {
      String name = change.text(s, "NAME");
      DataFile file =
          DataFile.of(s, db).stream()
              .filter(f -> f.name().equalsIgnoreCase(name))
              .findFirst()
              .orElseThrow(() -> SqlError.of(5041, name));
      long pages = change.has("SIZE") ? pages(change.text(s, "SIZE")) : file.pages();
      if (change.has("SIZE") && pages <= file.pages()) {
        throw SqlError.of(5039);
      }
      limit(s, db, file.id(), change);
      if (s.store.scalar(
              "SELECT 1 FROM files WHERE db = ? AND id = ? AND max_pages < ?",
              db.id,
              file.id(),
              pages)
          != null) {
        throw SqlError.of(5040);
      }
      requireSpace(s, file.path(), pages - file.pages());
      resize(s, db, file, pages);
    };
  }

  private static void limit(Session s, Database db, int file, Clauses given) {
    if (given.has("MAXSIZE")) {
      String most = Text.upper(given.text(s, "MAXSIZE"));
      s.store.update(
          "UPDATE files SET max_pages = ? WHERE db = ? AND id = ?",
          most.equals("UNLIMITED") ? null : (Object) pages(most),
          db.id,
          file);
    }
  }

  static void resize(Session s, Database db, DataFile file, long pages) {
    if (file.type().equals("L")) {
      VirtualLogs.resize(s, db, file, pages);
    }
    s.store.update("UPDATE files SET pages = ? WHERE db = ? AND id = ?", pages, db.id, file.id());
  }

  /**
   * Puts the system databases' files in the default folders, and gives files to any that has none.
   */
  static void furnish(Session s) {
    s.transaction.atomically(
        () -> {
          s.store.update("DELETE FROM files WHERE db <= ?", Database.MSDB);
          for (Row row :
              s.store.rows(
                  "SELECT id FROM databases d WHERE NOT EXISTS (SELECT 1 FROM files WHERE db = d.id)")) {
            Database db = s.server.database(row.integer(0));
            usual(s, db, PRIMARY).insert(s, db);
            usual(s, db, null).insert(s, db);
          }
        });
  }

  private static Clauses describe(Parser p) {
    Clauses file = p.enclosed(() -> Clauses.parse(p, "NAME FILENAME SIZE MAXSIZE FILEGROWTH"));
    if (!file.has("NAME") || !file.has("FILENAME")) {
      throw SqlError.of(1036, file.has("NAME") ? "FILENAME" : "NAME");
    }
    return file;
  }

  /** A file in no filegroup is a log. */
  private static BiConsumer<Session, Database> add(Clauses file, @Nullable String group) {
    return (s, db) -> {
      String type = group == null ? "L" : groupType(s, db, group);
      if (type == null) {
        throw SqlError.of(5014, String.valueOf(group), db.name);
      }
      long pages =
          type.equals("S")
              ? 0
              : file.has("SIZE") ? pages(file.text(s, "SIZE")) : DataFile.USUAL_PAGES;
      List<Integer> taken = DataFile.of(s, db).stream().map(DataFile::id).toList();
      // The first data file is 1 and the first log 2.
      int id =
          IntStream.iterate(type.equals("S") ? FIRST_CONTAINER : group == null ? 2 : 1, i -> i + 1)
              .filter(i -> !taken.contains(i) && (i != 2 || group == null))
              .findFirst()
              .orElseThrow();
      add(
          s,
          db,
          new DataFile(
              id,
              file.text(s, "NAME"),
              file.text(s, "FILENAME"),
              type,
              group,
              pages,
              UUID.randomUUID()));
      limit(s, db, id, file);
    };
  }

  private static void addUsual(Session s, Database db, @Nullable String group) {
    add(s, db, usual(s, db, group));
  }

  private static DataFile usual(Session s, Database db, @Nullable String group) {
    String stem =
        Pattern.compile("[\\\\/:*?\"<>|]")
            .matcher(db.name)
            .replaceAll(bad -> "_" + (int) bad.group().charAt(0));
    Machine machine = s.server.machine;
    return group == null
        ? new DataFile(
            2,
            db.name + "_log",
            machine.logFolder + stem + "_log.ldf",
            "L",
            null,
            DataFile.USUAL_PAGES,
            UUID.randomUUID())
        : new DataFile(
            1,
            db.name,
            machine.dataFolder + stem + ".mdf",
            "D",
            group,
            DataFile.USUAL_PAGES,
            UUID.randomUUID());
  }

  private static void add(Session s, Database db, DataFile file) {
    if (s.store.scalar("SELECT 1 FROM files WHERE db = ? AND name = ?", db.id, file.name())
        != null) {
      throw SqlError.of(1828, file.name());
    }
    if (!s.server.machine.hasFolderOf(file.path())) {
      throw SqlError.of(5133, file.path());
    }
    requireSpace(s, file.path(), file.pages());
    file.insert(s, db);
  }

  private static void requireSpace(Session s, String path, long pages) {
    if (pages * DataFile.PAGE > s.server.machine.available(s, Machine.volume(path))) {
      throw SqlError.of(5149, path);
    }
  }

  private static @Nullable String groupType(Session s, Database db, String group) {
    return group.equalsIgnoreCase(PRIMARY)
        ? "D"
        : (String)
            s.store.scalar("SELECT type FROM filegroups WHERE db = ? AND name = ?", db.id, group);
  }

  private static long pages(String text) {
    Matcher size = SIZE.matcher(text);
    if (!size.matches()) {
      throw SqlError.of(102, text);
    }
    int power = size.group(2).isEmpty() ? 1 : "KMGT".indexOf(size.group(2));
    return (Long.parseLong(size.group(1)) << (10 * power)) / 8;
  }
}
