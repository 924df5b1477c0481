package dev.dbadesk.inventory.schema;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A time in which a request could change schemas on an instance.
 *
 * @param databases those that it named or restored; empty if it could be any
 * @param end absent while it runs
 */
record DeskWork(Effect effect, List<String> databases, Instant start, @Nullable Instant end) {
  enum Effect {
    SCRIPTS,
    ACCESS,
    REPLACES
  }

  /** Whether it could have made the change, or has since replaced the whole database. */
  boolean explains(String database, SchemaChange change) {
    boolean named = databases.isEmpty() || databases.stream().anyMatch(database::equalsIgnoreCase);
    boolean notOver = end == null || !end.isBefore(change.earliest());
    boolean during = notOver && !start.isAfter(change.latest());
    return switch (effect) {
      // A script can leave its database with USE, which only the server's own date betrays.
      case SCRIPTS -> during && (named || change.dated());
      case ACCESS -> during && change.isOfAccess();
      case REPLACES -> named && notOver;
    };
  }
}
