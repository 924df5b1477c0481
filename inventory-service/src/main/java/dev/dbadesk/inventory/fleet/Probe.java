package dev.dbadesk.inventory.fleet;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.ServerFacts;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One collection's session on an instance, with what several collectors ask of it. */
public final class Probe {
  private final Instance instance;
  private final Session session;
  private final Instant at = Instant.now();
  private @Nullable ServerFacts server;
  private @Nullable List<DatabaseInfo> databases;

  public Probe(Instance instance, Session session) {
    this.instance = instance;
    this.session = session;
  }

  public Instance instance() {
    return instance;
  }

  /** It is in master whenever a collector starts. */
  public Session session() {
    return session;
  }

  /** When the collection began. */
  public Instant at() {
    return at;
  }

  public ServerFacts server() throws SQLException {
    if (server == null) {
      server = ServerFacts.read(session);
    }
    return server;
  }

  /** Complete only with {@link Need#VIEW_ANY_DEFINITION}. */
  public List<DatabaseInfo> databases() throws SQLException {
    if (databases == null) {
      databases = DatabaseInfo.all(session);
    }
    return databases;
  }
}
