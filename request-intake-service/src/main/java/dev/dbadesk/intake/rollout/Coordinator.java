package dev.dbadesk.intake.rollout;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RolloutPayload;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.intake.request.Changes;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.request.Steps;
import dev.dbadesk.messaging.Loop;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * Moves each rollout on as its parts end. It remembers nothing, so any replica can take any turn.
 */
@Singleton
class Coordinator {
  private static final Logger LOG = Logger.getLogger(Coordinator.class);
  private static final String LIVE =
      "worker = 'intake' AND status IN ('queued', 'running', 'needs-attention')";

  private final Jdbi jdbi;
  private final Parts parts;
  private final Progress progress;
  private final Loop loop = new Loop("rollouts", Duration.ofSeconds(1), this::advanceAll);

  Coordinator(Jdbi jdbi, Parts parts, Progress progress) {
    this.jdbi = jdbi;
    this.parts = parts;
    this.progress = progress;
  }

  void start(@Observes StartupEvent event, Changes changes) {
    changes.listen(
        state -> {
          if (state.request().partOf() != null) {
            loop.wake();
          }
        });
    changes.listenForOwnWork(loop::wake);
    loop.start();
  }

  void stop(@Observes ShutdownEvent event) {
    loop.close();
  }

  private void advanceAll() {
    List<Request> live =
        jdbi.withHandle(handle -> Requests.select(handle, "WHERE " + LIVE + " ORDER BY position"));
    if (live.isEmpty()) {
      loop.rest();
    }
    for (Request whole : live) {
      try {
        if (whole.payload() instanceof RolloutPayload) {
          List<Stop> due = jdbi.inTransaction(transaction -> advance(transaction, whole.id()));
          due.forEach(stop -> parts.send(whole, stop));
          if (!due.isEmpty()) {
            // A stop that needed no part makes no news.
            loop.wake();
          }
        }
      } catch (IOException | RuntimeException e) {
        LOG.warnf(e, "Request %s could not be moved on, and will be tried again", whole.id());
      }
    }
  }

  /** Brings the rollout up to date with its parts, and gives the stops that are due. */
  private List<Stop> advance(Handle transaction, UUID id) throws IOException {
    Request whole =
        Requests.select(transaction, "WHERE id = ? AND " + LIVE + " FOR UPDATE", id).stream()
            .findFirst()
            .orElse(null);
    if (whole == null) {
      return List.of();
    }
    RolloutPayload rollout = (RolloutPayload) whole.payload();
    String cancelledBy = Requests.cancelledBy(transaction, id).orElse(null);
    List<Stop> known = Stops.current(transaction, id);
    Set<UUID> inLine = Requests.partsInLine(transaction, id);
    List<Stop> stops =
        known.isEmpty()
            ? Stop.atInstances(rollout)
            : known.stream()
                .map(stop -> follow(transaction, stop, inLine, cancelledBy != null))
                .toList();
    Set<Stop> unchanged = Set.copyOf(known);
    progress.record(
        transaction, whole, stops.stream().filter(stop -> !unchanged.contains(stop)).toList());

    Waves.Next next = Waves.next(stops, rollout.parallel(), rollout.maxFailures(), cancelledBy);
    if (stops.get(0).isSurvey() && next.status() == RequestStatus.SUCCEEDED) {
      Map<String, List<String>> found = found(transaction, stops);
      List<Stop> databases = Stop.atDatabases(rollout, found);
      if (databases.isEmpty()) {
        next = Waves.Next.rest(RequestStatus.FAILED, whyNone(whole, rollout, found));
      } else {
        progress.record(transaction, whole, databases);
        stops = databases;
        next = Waves.next(stops, rollout.parallel(), rollout.maxFailures(), cancelledBy);
      }
    }
    progress.move(transaction, whole, next, stops);
    return next.due();
  }

  private static Stop follow(Handle handle, Stop stop, Set<UUID> inLine, boolean cancelled) {
    StepStatus status = stop.step().status();
    if (stop.part() == null || (status != StepStatus.RUNNING && status != StepStatus.IN_DOUBT)) {
      return stop;
    }
    if (status == StepStatus.RUNNING && inLine.contains(stop.part())) {
      return stop;
    }
    StatusChanged part = Requests.find(handle, stop.part()).orElseThrow().state();
    return stop.following(
        part,
        part.status().ended() && !stop.isSurvey() ? Steps.of(handle, part) : List.of(),
        cancelled,
        Instant.now());
  }

  private static Map<String, List<String>> found(Handle handle, List<Stop> surveys) {
    return surveys.stream()
        .collect(
            Collectors.toMap(
                Stop::instance,
                survey ->
                    Steps.of(
                            handle,
                            Requests.find(handle, requireNonNull(survey.part()))
                                .orElseThrow()
                                .state())
                        .stream()
                        .map(Step::name)
                        .toList()));
  }

  private static String whyNone(
      Request whole, RolloutPayload rollout, Map<String, List<String>> found) {
    return found.values().stream().allMatch(List::isEmpty)
        ? "No user database on %s matches %s, so nothing was deployed."
            .formatted(whole.summary().target(), rollout.databasePattern())
        : "The canary is not among the databases that match %s, so nothing was deployed. Name another."
            .formatted(rollout.databasePattern());
  }
}
