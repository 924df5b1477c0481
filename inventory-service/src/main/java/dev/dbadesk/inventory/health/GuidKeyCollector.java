package dev.dbadesk.inventory.health;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import dev.dbadesk.tsql.Quote;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Finds tables that are clustered on a GUID, and measures those alone. */
@Singleton
class GuidKeyCollector implements Collector {
  private static final Duration TIME_ALLOWED = Duration.ofSeconds(60);

  @Override
  public String name() {
    return "guid-keys";
  }

  @Override
  public List<String> checks() {
    return List.of(GuidKey.CHECK);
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
  public int rank() {
    return 200;
  }

  @Override
  public Duration rest() {
    return Duration.ofHours(24);
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    Instant until = Instant.now().plus(TIME_ALLOWED);
    Map<String, String> unread = new LinkedHashMap<>();
    Map<Integer, DatabaseInfo> open = new LinkedHashMap<>();
    // Measuring on a readable secondary takes a lock that can hold up its redo.
    List<Integer> secondaries =
        probe.session().query(SqlText.of("health-secondaries"), row -> row.getInt("database_id"));
    for (DatabaseInfo database : probe.databases()) {
      if (secondaries.contains(database.id())) {
        unread.put(database.name(), database.name() + " is a secondary here. See its primary.");
      } else if (database.isUsers()) {
        Answers.outOfReach(database)
            .ifPresentOrElse(
                why -> unread.put(database.name(), why), () -> open.put(database.id(), database));
      }
    }
    Answers<DatabaseInfo, GuidKey> keys =
        Answers.ask(
            probe.session(),
            List.copyOf(open.values()),
            database -> SqlText.of("health-guid-keys", database.id(), Quote.name(database.name())),
            row -> key(row, open),
            until);
    keys.failures().forEach((database, why) -> unread.put(database.name(), why));
    List<Found> found = measure(probe, keys.rows(), until);
    return transaction -> {
      List<Found> all = new ArrayList<>(found);
      unread.forEach(
          (database, why) ->
              Stream.concat(
                      Stream.of(database),
                      foundBefore(transaction, probe.instance(), database).stream())
                  .forEach(
                      subject ->
                          all.add(Found.unknown(GuidKey.CHECK, subject, "unknown: " + why))));
      return all;
    };
  }

  private static GuidKey key(ResultSet row, Map<Integer, DatabaseInfo> databases)
      throws SQLException {
    DatabaseInfo database = requireNonNull(databases.get(row.getInt("database_id")));
    return new GuidKey(
        database.id(),
        row.getInt("object_id"),
        String.join(
            ".", database.name(), row.getString("schema_name"), row.getString("table_name")),
        row.getString("index_name"),
        row.getString("column_name"),
        requireNonNullElse(row.getString("default_text"), "")
            .toLowerCase(Locale.ROOT)
            .contains("newsequentialid"));
  }

  private static List<Found> measure(Probe probe, List<GuidKey> keys, Instant until)
      throws SQLException {
    Answers<GuidKey, GuidKey.Partition> answers =
        Answers.ask(
            probe.session(),
            keys,
            key -> SqlText.of("health-fragmentation", key.databaseId(), key.objectId()),
            row ->
                new GuidKey.Partition(
                    row.getInt("database_id"),
                    row.getInt("object_id"),
                    row.getDouble("avg_fragmentation_in_percent"),
                    row.getLong("page_count")),
            until);
    Map<List<Integer>, List<GuidKey.Partition>> partitions =
        answers.rows().stream()
            .collect(Collectors.groupingBy(part -> List.of(part.databaseId(), part.objectId())));
    List<Found> found = new ArrayList<>();
    for (GuidKey key : keys) {
      String failure = answers.failures().get(key);
      if (failure == null) {
        key.judge(
                partitions.getOrDefault(List.of(key.databaseId(), key.objectId()), List.of()),
                probe.instance().fleet().health().maxFragmentation())
            .ifPresent(found::add);
      } else {
        found.add(key.unmeasured(failure));
      }
    }
    return found;
  }

  /** A table's finding must not close merely because its database could not be read. */
  private static List<String> foundBefore(Handle transaction, Instance instance, String database) {
    return transaction
        .select(
            "SELECT subject FROM finding WHERE instance = ? AND check_name = ? AND closed_at IS NULL AND starts_with(subject, ?)",
            instance.name(),
            GuidKey.CHECK,
            database.replace('\0', ' ') + ".")
        .mapTo(String.class)
        .list();
  }
}
