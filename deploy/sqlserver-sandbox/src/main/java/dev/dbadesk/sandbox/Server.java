package dev.dbadesk.sandbox;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/** What the sessions of one instance share. */
final class Server {
  static final System.Logger LOG = System.getLogger(Server.class.getPackageName());

  final String name;
  final Locks locks = new Locks();
  final Set<Session> sessions = ConcurrentHashMap.newKeySet();
  final List<BiConsumer<String, String>> observers = new CopyOnWriteArrayList<>();
  private final AtomicInteger sessionIds = new AtomicInteger(50);
  private final List<Login> logins;
  private final String url;
  private final Store structure;

  Server(String name, Path dataDir, List<Login> logins) {
    this.name = name;
    this.logins = List.copyOf(logins);
    // H2 cannot be cancelled while it waits for a row, so it waits briefly and Store tries again.
    url =
        "jdbc:h2:file:"
            + dataDir.toAbsolutePath().resolve("instance")
            + ";MODE=MSSQLServer;DATABASE_TO_UPPER=FALSE;CASE_INSENSITIVE_IDENTIFIERS=TRUE"
            + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;QUERY_CACHE_SIZE=64;LOCK_TIMEOUT=100"
            + ";MAX_COMPACT_TIME=0;OPTIMIZE_REUSE_RESULTS=FALSE;ANALYZE_AUTO=0"
            // Each commit is written at once, so it outlives a killed process. Dead space is then
            // reused at once too, or the file would grow by several KB a commit.
            + ";WRITE_DELAY=0;RETENTION_TIME=0";
    structure = new Store(url, waited -> {});
    structure.update(Text.resource("catalog.sql"));
    try {
      structure.column("SELECT layout FROM objects WHERE type = 'U'").forEach(Layouts::read);
    } catch (IllegalStateException e) {
      structure.close();
      throw new IllegalStateException(
          "Cannot open %s: %s. Use the release that wrote it, or delete it to start empty."
              .formatted(dataDir, e.getMessage()),
          e);
    }
    structure.update("DELETE FROM objects WHERE db = " + Catalog.TEMPDB);
    structure.commit();
    dropUnused(
        structure.column(
            "SELECT table_name FROM INFORMATION_SCHEMA.tables"
                + " WHERE REGEXP_LIKE(table_name, '^T[0-9]+$')"));
  }

  Optional<Login> authenticate(String user, String password) {
    return logins.stream()
        .filter(l -> l.name().equalsIgnoreCase(user) && l.password().equals(password))
        .findFirst();
  }

  int nextSessionId() {
    return sessionIds.incrementAndGet();
  }

  Store connect(Store.Patience patience) {
    return new Store(url, patience);
  }

  /** Runs H2 DDL on a connection of its own, where the commit that it causes harms nobody. */
  synchronized void define(String sql) {
    structure.update(sql);
    structure.commit();
  }

  /** Drops those H2 tables to which no committed catalog row points. */
  synchronized void dropUnused(Iterable<String> storageNames) {
    for (String storage : storageNames) {
      if (structure.rows("SELECT 1 FROM objects WHERE storage = ?", storage).isEmpty()) {
        define("DROP TABLE IF EXISTS " + storage);
      }
    }
  }

  synchronized void close() {
    structure.close();
  }
}
