package dev.dbadesk.intake.agenda;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.StatusChanged;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Reads requests without their payloads, which are large and which a list does not show. */
final class Digests {
  private Digests() {}

  /** A whole that intake runs is left out: its part in doubt is what a person resumes. */
  static List<StatusChanged> inDoubt(Handle handle) {
    return select(
        handle, "status = 'needs-attention' AND worker <> ? ORDER BY position", Payload.INTAKE);
  }

  static List<StatusChanged> underWay(Handle handle) {
    return select(
        handle,
        "status IN ('queued', 'running') AND part_of IS NULL ORDER BY status = 'queued', position");
  }

  static List<StatusChanged> latestOf(Handle handle, Caller caller, int most) {
    return select(
        handle,
        "(submitted_by = ? OR requestor = lower(?)) AND part_of IS NULL ORDER BY position DESC LIMIT ?",
        caller.name(),
        caller.email(),
        most);
  }

  private static List<StatusChanged> select(Handle handle, String where, Object... values) {
    return handle
        .select("SELECT state FROM request WHERE " + where, values)
        .map((row, context) -> Json.read(row.getString(1), StatusChanged.class))
        .list();
  }
}
