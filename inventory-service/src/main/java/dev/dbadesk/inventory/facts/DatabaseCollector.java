package dev.dbadesk.inventory.facts;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import dev.dbadesk.inventory.health.CheckDbAge;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Jdbi;

/** Reads the databases with their files and last backups, and judges their last CHECKDB. */
@Singleton
class DatabaseCollector implements Collector {
  static final String AREA = "databases";
  private static final String BACKUP_MARK = "backup-mark";

  /** The year of the last good CHECKDB of a database that has had none. */
  private static final int NEVER = 1900;

  private final Jdbi jdbi;

  DatabaseCollector(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  @Override
  public String name() {
    return AREA;
  }

  @Override
  public List<String> checks() {
    return List.of(CheckDbAge.CHECK);
  }

  @Override
  public List<Need> needs() {
    return List.of(
        Need.VIEW_ANY_DATABASE, Need.VIEW_ANY_DEFINITION, Need.inMsdb("SELECT", "backupset"));
  }

  @Override
  public int rank() {
    return 20;
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    Instance instance = probe.instance();
    ZoneId zone = probe.server().offset();
    Map<String, DatabaseFacts> earlier =
        jdbi.withHandle(handle -> FactStore.databases(handle, instance));
    long mark =
        jdbi.withHandle(handle -> FactStore.read(handle, instance, BACKUP_MARK, Long.class))
            .orElse(0L);
    LastBackups backups = LastBackups.since(probe.session(), mark, zone);
    Map<String, List<DatabaseFile>> files =
        probe
            .session()
            .query(
                SqlText.of("facts-files"),
                row ->
                    Map.entry(
                        requireNonNullElse(row.getString("database_name"), ""),
                        DatabaseFile.read(row)))
            .stream()
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey,
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    List<DatabaseFacts> databases =
        probe
            .session()
            .query(
                SqlText.of("facts-databases"),
                row -> {
                  String name = row.getString("name");
                  return facts(
                      row,
                      instance,
                      zone,
                      files.getOrDefault(name, List.of()),
                      backups,
                      Optional.ofNullable(earlier.get(name)));
                })
            .stream()
            .filter(database -> !database.name().startsWith(DatabaseInfo.DESK_PREFIX))
            .toList();
    return transaction -> {
      FactStore.trackDatabases(transaction, instance, earlier, databases);
      FactStore.write(transaction, instance, BACKUP_MARK, backups.mark());
      return databases.stream()
          .flatMap(
              database ->
                  CheckDbAge.judge(database, instance.fleet().health().checkdbWithin(), probe.at())
                      .stream())
          .toList();
    };
  }

  /** A closed database shows no collation, which is no change to it. */
  private static DatabaseFacts facts(
      ResultSet row,
      Instance instance,
      ZoneId zone,
      List<DatabaseFile> files,
      LastBackups backups,
      Optional<DatabaseFacts> known)
      throws SQLException {
    String name = row.getString("name");
    LocalDateTime checked = row.getObject("last_good_checkdb", LocalDateTime.class);
    return new DatabaseFacts(
        instance.name(),
        instance.environment().name(),
        name,
        row.getString("state_desc"),
        row.getString("owner_name"),
        row.getString("recovery_model_desc"),
        row.getInt("compatibility_level"),
        Optional.ofNullable(row.getString("collation_name"))
            .or(() -> known.map(DatabaseFacts::collation))
            .orElse(null),
        row.getBoolean("is_read_only"),
        row.getObject("source_database_id") != null,
        row.getObject("create_date", LocalDateTime.class).atZone(zone).toInstant(),
        files.stream().mapToLong(DatabaseFile::bytes).sum(),
        files.stream()
            .filter(file -> file.type().equals("LOG"))
            .mapToLong(DatabaseFile::bytes)
            .sum(),
        files,
        backups.of(name, "D", known.map(DatabaseFacts::lastFullBackup)),
        backups.of(name, "I", known.map(DatabaseFacts::lastDifferentialBackup)),
        backups.of(name, "L", known.map(DatabaseFacts::lastLogBackup)),
        checked == null || checked.getYear() == NEVER ? null : checked.atZone(zone).toInstant(),
        checked != null);
  }
}
