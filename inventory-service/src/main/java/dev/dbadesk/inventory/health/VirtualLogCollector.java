package dev.dbadesk.inventory.health;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts the virtual log files of each database. */
@Singleton
class VirtualLogCollector implements Collector {
  private static final String CHECK = "too-many-vlfs";
  private static final Duration TIME_ALLOWED = Duration.ofSeconds(60);

  /** No VLF is this small, so a small enough database need not be asked. */
  private static final long BELOW_ANY_VLF_BYTES = 128 * 1024;

  @Override
  public String name() {
    return "virtual-logs";
  }

  @Override
  public List<String> checks() {
    return List.of(CHECK);
  }

  @Override
  public List<Need> needs() {
    return List.of(
        Need.VIEW_SERVER_STATE,
        Need.VIEW_ANY_DATABASE,
        Need.VIEW_ANY_DEFINITION,
        Need.CONNECT_ANY_DATABASE);
  }

  @Override
  public Duration rest() {
    return Duration.ofHours(1);
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    int most = probe.instance().fleet().health().maxVlfs();
    List<Found> found = new ArrayList<>();
    List<DatabaseInfo> asked = new ArrayList<>();
    for (DatabaseInfo database : probe.databases()) {
      if ((database.isUsers() || DatabaseInfo.isSystem(database.name()))
          && mayExceed(database, most)) {
        Answers.outOfReach(database)
            .ifPresentOrElse(
                why -> found.add(Found.unknown(CHECK, database.name(), "unknown: " + why)),
                () -> asked.add(database));
      }
    }
    Answers<DatabaseInfo, Map.Entry<Integer, Integer>> answers =
        Answers.ask(
            probe.session(),
            asked,
            database -> SqlText.of("health-vlfs", database.id()),
            row -> Map.entry(row.getInt("database_id"), row.getInt("vlfs")),
            Instant.now().plus(TIME_ALLOWED));
    Map<Integer, Integer> counts =
        answers.rows().stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    for (DatabaseInfo database : asked) {
      int count = counts.getOrDefault(database.id(), 0);
      if (count == 0) {
        found.add(
            Found.unknown(
                CHECK,
                database.name(),
                "unknown: "
                    + answers
                        .failures()
                        .getOrDefault(database, "the server showed none of its log.")));
      } else if (count > most) {
        found.add(
            new Found(
                CHECK,
                database.name(),
                Severity.WARNING,
                "The log of %s has %s virtual log files, over the limit of %s. Shrink it, and grow it again in large steps."
                    .formatted(database.name(), count, most)));
      }
    }
    return transaction -> found;
  }

  /** File 1 is always data. The listed size of tempdb is only the one that it starts with. */
  private static boolean mayExceed(DatabaseInfo database, int most) {
    long logAtMost =
        database.files().stream()
            .filter(file -> file.id() != 1)
            .mapToLong(DatabaseInfo.File::bytes)
            .sum();
    return logAtMost == 0
        || logAtMost > most * BELOW_ANY_VLF_BYTES
        || database.name().equals("tempdb");
  }
}
