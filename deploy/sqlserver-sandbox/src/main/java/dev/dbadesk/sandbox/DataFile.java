package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A database's file, of type D (data), L (log) or S (FILESTREAM). Its path and size are nominal.
 */
record DataFile(
    int id, String name, String path, String type, @Nullable String group, long pages, UUID guid) {
  static final int PAGE = 8192;
  static final int PAGES_PER_MB = 128;
  static final int USUAL_PAGES = 8 * PAGES_PER_MB;

  static List<DataFile> of(Session s, Database db) {
    return s
        .store
        .rows(
            "SELECT id, name, path, type, filegroup, pages, guid FROM files WHERE db = ? ORDER BY id",
            db.id)
        .stream()
        .map(
            row ->
                new DataFile(
                    row.integer(0),
                    row.text(1),
                    row.text(2),
                    row.text(3),
                    row.get(4) == null ? null : row.text(4),
                    Long.parseLong(row.text(5)),
                    UUID.fromString(row.text(6))))
        .toList();
  }

  long bytes() {
    return pages * PAGE;
  }

  void insert(Session s, Database db) {
    try {
      s.store.update(
          "INSERT INTO files VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, NULL, NULL)",
          db.id,
          id,
          name,
          path,
          type,
          group,
          pages,
          guid,
          Machine.volume(path));
    } catch (H2Errors.Violation taken) {
      throw SqlError.of(5170, path);
    }
  }

  /** The id and name of the database and file that are at this path. */
  Optional<Row> occupant(Session s) {
    return s
        .store
        .rows(
            "SELECT d.id, d.name, f.name, f.id FROM files f JOIN databases d ON d.id = f.db WHERE path = ?",
            path)
        .stream()
        .findFirst();
  }

  /**
   * Gives a database the files of a backup. Those that it is to keep, {@code placed}, cannot move.
   */
  static void place(Session s, Database db, BackupSet set, Clauses with, List<DataFile> placed) {
    Map<String, String> paths = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    placed.forEach(file -> paths.put(file.name, file.path));
    for (Clauses.Move move : with.moves) {
      String name = move.file().text(s);
      if (set.files().stream().noneMatch(file -> file.name.equalsIgnoreCase(name))) {
        throw SqlError.of(3234, name, db.name);
      }
      String earlier = paths.put(name, move.path().text(s));
      if (earlier != null && !earlier.equalsIgnoreCase(move.path().text(s))) {
        throw SqlError.of(placed.isEmpty() ? 4353 : 3174, name);
      }
    }
    s.store.update("DELETE FROM files WHERE db = ?", db.id);
    for (DataFile old : set.files()) {
      String path =
          placed.stream()
              .filter(kept -> kept.guid.equals(old.guid))
              .map(DataFile::path)
              .findFirst()
              .orElse(paths.getOrDefault(old.name, old.path));
      DataFile file =
          new DataFile(old.id, old.name, path, old.type, old.group, old.pages, old.guid);
      file.requireRoom(s, db);
      file.insert(s, db);
    }
  }

  private void requireRoom(Session s, Database db) {
    Row other = occupant(s).orElse(null);
    if (other != null && other.integer(0) == db.id) {
      throw SqlError.of(3176, path, name, id, other.text(2), other.integer(3)).then(3119);
    }
    if (other != null || !s.server.machine.hasFolderOf(path)) {
      throw (other == null ? SqlError.of(5133, path) : SqlError.of(1834, path, other.text(1)))
          .then(3156, name, path)
          .then(3119);
    }
    long available = s.server.machine.available(s, Machine.volume(path));
    if (bytes() > available) {
      throw SqlError.of(3257, Machine.volume(path), bytes(), Math.max(0, available)).then(3119);
    }
  }
}
