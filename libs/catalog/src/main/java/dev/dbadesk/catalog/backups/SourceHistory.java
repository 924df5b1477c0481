package dev.dbadesk.catalog.backups;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.ServerFacts;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.events.RestoreTo;
import dev.dbadesk.restoreplan.BackupSet;
import dev.dbadesk.restoreplan.Chain;
import dev.dbadesk.restoreplan.RestorePoint;
import dev.dbadesk.restoreplan.ServerPaths;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an instance and its availability replicas remember of their backups. Each msdb holds only
 * its own.
 */
public final class SourceHistory {
  /** The name of the backup sets that the desk itself writes. */
  public static final String OWN_SET_NAME = "DBA Desk verification";

  /** The name of those that it writes before a deployment. */
  public static final String RESTORE_POINT_SET_NAME = "DBA Desk restore point";

  /** One database's backups, and the source's offset from UTC at each. */
  private record History(BackupSets sets, NavigableMap<Instant, ZoneOffset> offsets) {}

  private final List<Instance> replicas;
  private final ServerFacts source;
  private final Map<String, String> pathsFromTarget;

  /** {@code replicas} starts with the source itself. */
  public SourceHistory(
      List<Instance> replicas, ServerFacts source, Map<String, String> pathsFromTarget) {
    this.replicas = replicas;
    this.source = source;
    this.pathsFromTarget = pathsFromTarget;
  }

  public Chain chain(String database, @Nullable RestoreTo to) throws Refusal, SQLException {
    History history = read(database);
    RestorePoint point =
        to != null && to.mark() != null
            ? mark(database, to.mark(), to.beforeMark())
            : Chains.timeOf(
                to,
                instant ->
                    Optional.ofNullable(history.offsets().floorEntry(instant))
                        .map(Map.Entry::getValue)
                        .orElse(source.offset()));
    return Chains.plan(database, point, history.sets().all());
  }

  /** To a marked transaction, with the help of backups that the history leaves out. */
  public Chain chainToMark(String database, String mark, List<BackupSet> own)
      throws Refusal, SQLException {
    return Chains.plan(
        database,
        mark(database, mark, false),
        Stream.concat(read(database).sets().all().stream(), own.stream()).toList());
  }

  /** How long ago the database's newest backup of any type ended. */
  public Optional<Duration> age(String database) throws Refusal, SQLException {
    return Optional.ofNullable(read(database).offsets().lastEntry())
        .map(newest -> Duration.between(newest.getKey(), Instant.now()));
  }

  /** The instance and those of its replicas that the estate knows. */
  public static List<Instance> replicasOf(Estate estate, Instance instance) {
    return Stream.concat(
            Stream.of(instance),
            instance.restores().replicas().stream()
                .flatMap(replica -> estate.instance(replica).stream()))
        .distinct()
        .toList();
  }

  public String fromTarget(String path) {
    return ServerPaths.remap(path, pathsFromTarget);
  }

  private History read(String database) throws Refusal, SQLException {
    History history = new History(new BackupSets(), new TreeMap<>());
    // A replica out of reach fails the database: without its part, an older point would pass for
    // the latest.
    onEach(
        SqlText.of(
            "backup-history",
            Quote.text(database),
            Quote.text(OWN_SET_NAME),
            Quote.text(RESTORE_POINT_SET_NAME)),
        row -> {
          BackupSet set = HistoryRows.set(database, row);
          history
              .sets()
              .add(
                  set, row.getInt("media_family_count"), HistoryRows.device(row, this::fromTarget));
          ZoneOffset offset = HistoryRows.offset(row, source.offset());
          history.offsets().put(set.finish().toInstant(offset), offset);
          return set;
        });
    return history;
  }

  /** A name can be used again; the latest is meant. */
  private RestorePoint mark(String database, String name, boolean before)
      throws Refusal, SQLException {
    return onEach(
            SqlText.of("log-marks", Quote.text(database), Quote.text(name)),
            row ->
                new RestorePoint.Mark(
                    name,
                    requireNonNull(Columns.lsn(row, "lsn")),
                    Columns.time(row, "mark_time"),
                    before))
        .stream()
        .max(Comparator.comparing(RestorePoint.Mark::at))
        .orElseThrow(
            () ->
                new Refusal(
                    RestoreOutcome.NO_USABLE_BACKUP,
                    "No marked transaction called " + name + " has changed " + database + "."));
  }

  private <T> List<T> onEach(String query, Session.RowReader<T> reader)
      throws Refusal, SQLException {
    List<T> rows = new ArrayList<>();
    for (Instance replica : replicas) {
      try (Session session = Admin.open(replica)) {
        rows.addAll(session.query(query, reader));
      }
    }
    return rows;
  }
}
