package dev.dbadesk.inventory.schema;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.inventory.fleet.Deadline;
import dev.dbadesk.inventory.fleet.Rounds;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.time.Duration;

/** Scripts a database as it is now, for a caller who waits. */
final class LiveSchemas {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private LiveSchemas() {}

  static Scripted read(Instance instance, String database) {
    try (Session session = Rounds.open(instance);
        Deadline deadline = new Deadline(session, PATIENCE)) {
      session.execute("SET LOCK_TIMEOUT 5000; SET DEADLOCK_PRIORITY LOW;");
      DatabaseInfo found = DatabaseInfo.named(session, database).orElse(null);
      if (found == null) {
        throw Problem.notFound(
            instance.name()
                + " has no database "
                + Wording.shortened(database, 200)
                + "."
                + NearNames.hint(
                    database, DatabaseInfo.all(session).stream().map(DatabaseInfo::name).toList()));
      }
      if (!found.isOnline()) {
        throw Problem.conflict(
            found.name() + " is " + found.state() + ". Only an online database can be scripted.");
      }
      try {
        return Scripted.read(session, found.name());
      } catch (SQLException | IllegalArgumentException e) {
        throw Problem.cannotRun(
            found.name()
                + " on "
                + instance.name()
                + " cannot be read: "
                + (deadline.hasPassed() ? "the server did not answer in time." : e.getMessage()));
      }
    } catch (SQLException e) {
      throw Problem.unavailable(instance.name() + " cannot be reached: " + e.getMessage());
    }
  }
}
