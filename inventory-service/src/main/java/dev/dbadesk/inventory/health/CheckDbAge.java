package dev.dbadesk.inventory.health;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.facts.DatabaseFacts;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.service.Wording;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;

/** Judges how long ago a database last passed DBCC CHECKDB. */
public final class CheckDbAge {
  public static final String CHECK = "checkdb-overdue";

  private CheckDbAge() {}

  public static Optional<Found> judge(DatabaseFacts database, Duration within, Instant now) {
    String name = database.name();
    if (name.equals("tempdb") || database.snapshot() || name.startsWith(DatabaseInfo.DESK_PREFIX)) {
      return Optional.empty();
    }
    Instant last = database.lastGoodCheckDb();
    Instant oldest = now.minus(within);
    if (last != null && last.isAfter(oldest)) {
      return Optional.empty();
    }
    if (!database.state().equals("ONLINE")) {
      return unknown(name, name + " is " + database.state() + ".");
    }
    if (!database.checkDbKnown()) {
      return unknown(
          name,
          "the server does not say when "
              + name
              + " was last checked. That takes access to the database, and SQL Server 2016 SP2, 2017 CU9 or later.");
    }
    if (database.readOnly()) {
      return unknown(name, name + " is read-only, so SQL Server keeps no record of its checks.");
    }
    return Optional.of(
        last == null
            ? new Found(
                CHECK,
                name,
                database.createdAt().isAfter(oldest) ? Severity.INFO : Severity.WARNING,
                name + " has never passed DBCC CHECKDB. Run it.")
            : new Found(
                CHECK,
                name,
                Severity.WARNING,
                "%s last passed DBCC CHECKDB on %s. Run it again."
                    .formatted(name, Wording.time(last, ZoneOffset.UTC))));
  }

  private static Optional<Found> unknown(String name, String why) {
    return Optional.of(Found.unknown(CHECK, name, "unknown: " + why));
  }
}
