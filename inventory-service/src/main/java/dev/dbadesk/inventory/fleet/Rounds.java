package dev.dbadesk.inventory.fleet;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Findings;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.Session;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Runs the collectors on one instance. One that fails or hangs stops no other. */
@Singleton
public class Rounds {
  public static final String UNREACHABLE = "unreachable";
  private static final Logger LOG = Logger.getLogger(Rounds.class);

  /** The desk must give way to real work, and never queue long behind it. */
  public static final String MANNERS =
      "USE [master]; SET LANGUAGE us_english; SET LOCK_TIMEOUT 5000; SET DEADLOCK_PRIORITY LOW;";

  private final List<Collector> collectors;
  private final Turns turns;
  private final Findings findings;
  private final Duration patience;

  Rounds(
      @All List<Collector> collectors,
      Turns turns,
      Findings findings,
      @ConfigProperty(name = "dbadesk.collect-timeout", defaultValue = "2m") Duration patience) {
    this.collectors =
        collectors.stream()
            .sorted(Comparator.comparingInt(Collector::rank).thenComparing(Collector::name))
            .toList();
    this.turns = turns;
    this.findings = findings;
    this.patience = patience;
  }

  public List<Collector> collectors() {
    return collectors;
  }

  /** As the admin login or, for want of one, the read login. */
  public static Session open(Instance instance) throws SQLException {
    Login login =
        instance
            .login(Login.Purpose.ADMIN)
            .or(() -> instance.login(Login.Purpose.READ))
            .orElseThrow(() -> new SQLException("It has no admin or read login in the estate."));
    if (instance.url().isEmpty()) {
      throw new SQLException(
          "The inventory service has not been given the variables that the estate's URLs and passwords name.");
    }
    return Session.open(instance.url(), login);
  }

  Report run(Turns.Turn turn, boolean everything) {
    Instance instance = turn.instance();
    Instant began = Instant.now();
    Map<String, Instant> last = everything ? Map.of() : turns.lastCollected(instance);
    Deque<Collector> due =
        collectors.stream()
            .filter(
                collector ->
                    !last.getOrDefault(collector.name(), Instant.EPOCH)
                        .plus(collector.rest())
                        .isAfter(began))
            .collect(Collectors.toCollection(ArrayDeque::new));
    List<Reading> readings = new ArrayList<>();
    String trouble = null;
    boolean reachable = true;
    try {
      do {
        trouble = onOneSession(turn, due, readings).orElse(trouble);
      } while (!due.isEmpty());
    } catch (SQLException e) {
      reachable = false;
      trouble = instance + " cannot be reached: " + e.getMessage();
    }
    Report report =
        new Report(instance.name(), began, reachable, trouble, millisSince(began), readings);
    turns.write(
        turn,
        transaction -> {
          findings.reconcile(
              transaction,
              instance,
              List.of(UNREACHABLE),
              Stream.ofNullable(report.message())
                  .map(
                      message ->
                          new Found(
                              UNREACHABLE,
                              "",
                              report.reachable() ? Severity.WARNING : Severity.URGENT,
                              message))
                  .toList());
          Turns.end(transaction, turn, report);
        });
    return report;
  }

  /**
   * Stops early, and says why, when a collector takes too long and its session is closed under it.
   */
  private Optional<String> onOneSession(
      Turns.Turn turn, Deque<Collector> due, List<Reading> readings) throws SQLException {
    try (Session session = open(turn.instance())) {
      Deadline first = new Deadline(session, patience);
      Set<Need> missing;
      try (first) {
        session.execute(MANNERS);
        missing =
            Need.missing(
                session, due.stream().flatMap(collector -> collector.needs().stream()).toList());
      }
      Probe probe = new Probe(turn.instance(), session);
      while (!due.isEmpty()) {
        Collector collector = due.remove();
        try (Deadline deadline = new Deadline(session, patience)) {
          Reading reading = collect(turn, collector, probe, missing, deadline);
          readings.add(reading);
          if (deadline.hasPassed()) {
            return Optional.of(
                "%s is slow: it did not answer for %s within %s."
                    .formatted(
                        turn.instance(), collector.name(), Wording.duration(patience.toMillis())));
          }
          if (reading.result() == Reading.Result.FAILED) {
            session.execute(MANNERS);
          }
        }
      }
      return Optional.empty();
    }
  }

  private Reading collect(
      Turns.Turn turn, Collector collector, Probe probe, Set<Need> missing, Deadline deadline) {
    Instant began = Instant.now();
    List<String> lacking =
        collector.needs().stream().filter(missing::contains).map(Need::name).toList();
    String why;
    if (lacking.isEmpty()) {
      try {
        Collector.Harvest harvest = collector.read(probe);
        deadline.close();
        turns.write(
            turn,
            transaction -> {
              findings.reconcile(
                  transaction, turn.instance(), collector.checks(), harvest.store(transaction));
              Turns.collected(transaction, turn, collector.name());
            });
        return new Reading(collector.name(), Reading.Result.COLLECTED, null, millisSince(began));
      } catch (SQLException e) {
        why =
            "unknown: "
                + (deadline.hasPassed() ? "the server did not answer in time." : e.getMessage());
      } catch (Problem takenOver) {
        throw takenOver;
      } catch (IOException | RuntimeException e) {
        LOG.errorf(e, "Collecting %s from %s broke down", collector.name(), turn.instance());
        why = "unknown: the desk could not go on. Its operators will find the cause in its log.";
      }
    } else {
      why = "unknown, needs " + String.join(" and ", lacking);
    }
    Reading reading =
        new Reading(
            collector.name(),
            lacking.isEmpty() ? Reading.Result.FAILED : Reading.Result.UNKNOWN,
            why,
            millisSince(began));
    turns.write(
        turn,
        transaction ->
            findings.unknown(
                transaction,
                turn.instance(),
                collector.checks(),
                requireNonNull(reading.message())));
    return reading;
  }

  private static long millisSince(Instant began) {
    return Duration.between(began, Instant.now()).toMillis();
  }
}
