package dev.dbadesk.inventory.schema;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import dev.dbadesk.inventory.schema.Watches.Watch;
import dev.dbadesk.service.Wording;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Jdbi;

/** Finds the changes to schemas that the desk did not make. */
@Singleton
class SchemaCollector implements Collector {
  static final String CHECK = "schema-drift";

  private static final int MOST_NAMED = 10;

  /** News of a request may come this late, and still explain a change. */
  private static final Duration LATE_NEWS = Duration.ofDays(1);

  private final Jdbi jdbi;

  SchemaCollector(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  @Override
  public String name() {
    return "schemas";
  }

  @Override
  public List<String> checks() {
    return List.of(CHECK);
  }

  @Override
  public List<Need> needs() {
    return List.of(Need.VIEW_ANY_DATABASE, Need.VIEW_ANY_DEFINITION, Need.CONNECT_ANY_DATABASE);
  }

  @Override
  public int rank() {
    return 200;
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    Instance instance = probe.instance();
    Survey survey =
        Survey.take(
            probe.session(),
            instance.fleet().schema(),
            jdbi.withHandle(handle -> new Watches(handle, instance.name()).all()));
    return transaction ->
        store(new Watches(transaction, instance.name()).locked(), instance, survey);
  }

  private static List<Found> store(Watches watches, Instance instance, Survey survey) {
    Map<String, Watch> known = watches.all();
    if (known.keySet().retainAll(new HashSet<>(survey.present()))) {
      watches.keepOnly(survey.present());
    }
    boolean quiet =
        survey.unknown().isEmpty()
            && known.values().stream()
                .allMatch(
                    watch ->
                        watch.ledger().changes().isEmpty()
                            && !survey.read().containsKey(watch.database()));
    Instant oldest =
        known.values().stream()
            .map(Watch::lookedAt)
            .min(Comparator.naturalOrder())
            .orElse(survey.began());
    List<DeskWork> works =
        quiet
            ? List.of()
            : DeskWorks.since(watches.handle(), instance.name(), oldest.minus(LATE_NEWS));
    List<Found> found = new ArrayList<>();
    for (Watch watch : known.values()) {
      String database = watch.database();
      Ledger ledger = watch.ledger().settled(database, works);
      Survey.Reading reading = survey.read().get(database);
      if (reading != null) {
        // What the fingerprint missed may be as old as the last full read.
        Instant since =
            reading.fingerprint().equals(watch.fingerprint()) ? watch.readAt() : watch.lookedAt();
        ledger =
            ledger
                .seeing(
                    watches.texts(database), reading.parts(), since, reading.at(), reading.clock())
                .settled(database, works);
      }
      if (!ledger.equals(watch.ledger())) {
        watches.save(database, ledger);
      }
      if (!ledger.drift().isEmpty()) {
        found.add(new Found(CHECK, database, Severity.WARNING, describe(database, ledger.drift())));
      }
    }
    watches.looked(survey.unchanged(), survey.began());
    watches.read(instance.environment().name(), survey);
    survey.unknown().forEach((database, why) -> found.add(Found.unknown(CHECK, database, why)));
    return found;
  }

  /** It names parts but gives none of their text, as every role may read a finding. */
  private static String describe(String database, List<SchemaChange> drift) {
    return drift.stream()
        .limit(MOST_NAMED)
        .map(
            change ->
                Wording.shortened(change.part(), 300)
                    + " ("
                    + Difference.How.of(change.expected(), change.actual()).wire()
                    + ")")
        .collect(
            Collectors.joining(
                "; ",
                database + " was changed outside the desk: ",
                drift.size() > MOST_NAMED
                    ? "; and " + (drift.size() - MOST_NAMED) + " more."
                    : "."));
  }
}
