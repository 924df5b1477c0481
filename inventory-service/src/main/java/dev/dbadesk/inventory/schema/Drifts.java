package dev.dbadesk.inventory.schema;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Severity;
import dev.dbadesk.events.WireName;
import dev.dbadesk.inventory.findings.Findings;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.inventory.schema.Watches.Watch;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Wording;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Shows a database's drift, and lets a DBA accept it. */
@Singleton
public class Drifts {
  /**
   * @param revision changes whenever the differences do
   * @param accepted the latest acceptances, newest first
   */
  public record Drift(
      String instance,
      String database,
      Instant checkedAt,
      String revision,
      List<Difference> differences,
      List<Accepted> accepted) {}

  /** A drift that a DBA made the expected state. */
  public record Accepted(Instant at, String by, String reason, List<Difference> differences) {}

  private final Jdbi jdbi;
  private final Findings findings;

  Drifts(Jdbi jdbi, Findings findings) {
    this.jdbi = jdbi;
    this.findings = findings;
  }

  Drift of(Instance instance, String database) {
    return jdbi.withHandle(handle -> show(new Watches(handle, instance.name()), database));
  }

  /** Accepts what was last collected, and nothing that has happened since. */
  Drift accept(
      Instance instance, String database, @Nullable String revision, String by, String reason) {
    return jdbi.inTransaction(
        transaction -> {
          Watches watches = new Watches(transaction, instance.name()).locked();
          Watch watch = find(watches, database);
          if (watch.ledger().drift().isEmpty()) {
            throw Problem.conflict(watch.database() + " had no drift when it was last collected.");
          }
          if (revision != null && !revision.equals(revision(watch))) {
            throw Problem.conflict(
                "The drift is not that revision any more. Read it again before you accept it.");
          }
          transaction.execute(
              "INSERT INTO schema_acceptance (instance, database, accepted_by, reason, changes) VALUES (?, ?, ?, ?, ?)",
              instance.name(),
              watch.database(),
              by,
              reason,
              Json.write(watch.ledger()));
          watches.save(watch.database(), watch.ledger().accepted());
          findings.reconcile(
              transaction,
              instance,
              List.of(SchemaCollector.CHECK),
              transaction
                  .select(
                      "SELECT * FROM finding WHERE instance = ? AND closed_at IS NULL AND check_name = ? AND subject <> ?",
                      instance.name(),
                      SchemaCollector.CHECK,
                      watch.database())
                  .map(
                      (row, context) ->
                          new Found(
                              SchemaCollector.CHECK,
                              row.getString("subject"),
                              WireName.find(Severity.class, row.getString("severity"))
                                  .orElseThrow(),
                              row.getString("message")))
                  .list());
          return show(watches, watch.database());
        });
  }

  private static Drift show(Watches watches, String database) {
    Watch watch = find(watches, database);
    return new Drift(
        watches.instance(),
        watch.database(),
        watch.lookedAt(),
        revision(watch),
        differences(watch.ledger()),
        watches
            .handle()
            .select(
                "SELECT accepted_at, accepted_by, reason, changes FROM schema_acceptance WHERE instance = ? AND database = ? ORDER BY accepted_at DESC LIMIT 10",
                watches.instance(),
                watch.database())
            .map(
                (row, context) ->
                    new Accepted(
                        row.getTimestamp(1).toInstant(),
                        row.getString(2),
                        row.getString(3),
                        differences(Json.read(row.getString(4), Ledger.class))))
            .list());
  }

  private static List<Difference> differences(Ledger ledger) {
    return ledger.drift().stream().map(SchemaChange::difference).toList();
  }

  private static String revision(Watch watch) {
    return UUID.nameUUIDFromBytes(
            Json.write(watch.ledger().drift()).getBytes(java.nio.charset.StandardCharsets.UTF_8))
        .toString();
  }

  private static Watch find(Watches watches, String database) {
    Map<String, Watch> all = watches.all();
    return Optional.ofNullable(all.get(database))
        .or(
            () ->
                all.values().stream()
                    .filter(watch -> watch.database().equalsIgnoreCase(database))
                    .findFirst())
        .orElseThrow(
            () ->
                Problem.notFound(
                    "No database "
                        + Wording.shortened(database, 200)
                        + " has been collected on "
                        + watches.instance()
                        + "."
                        + NearNames.hint(database, List.copyOf(all.keySet()))
                        + " GET /api/v1/schemas lists those that are watched."));
  }
}
