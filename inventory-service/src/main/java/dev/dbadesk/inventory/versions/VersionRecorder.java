package dev.dbadesk.inventory.versions;

import dev.dbadesk.events.Event;
import dev.dbadesk.events.VersionChanged;
import dev.dbadesk.inventory.history.StoredText;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Keeps each change of a database's version. */
public final class VersionRecorder {
  private VersionRecorder() {}

  public static void record(Handle transaction, List<Event> events) {
    for (Event event : events) {
      if (event.data() instanceof VersionChanged change) {
        transaction.execute(
            """
            INSERT INTO version_change (request_id, instance, database, environment, tag, version, rollback, at)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING
            """,
            change.requestId(),
            change.instance(),
            StoredText.of(change.database()),
            change.environment(),
            StoredText.of(change.tag()),
            change.version(),
            change.rollback(),
            change.at());
      }
    }
  }
}
