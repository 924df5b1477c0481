package dev.dbadesk.executor.followup;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.FollowUpFailed;
import dev.dbadesk.events.FollowUpSucceeded;
import dev.dbadesk.messaging.Database;
import dev.dbadesk.messaging.Loop;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.messaging.trace.Activity;
import dev.dbadesk.messaging.trace.Traces;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.Session;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Jdbi;

/**
 * Does each follow-up when it falls due, and tries until it succeeds. A claim only spares other
 * replicas the effort: what keeps the work from being done twice is the lock on the target, under
 * which the row is read again and marked as done.
 */
@Singleton
class FollowUpWorker {
  private static final Logger LOG = Logger.getLogger(FollowUpWorker.class);
  private static final int SLOTS = 32;
  private static final int MAX_MESSAGE = 4_000;
  private static final Duration CLAIM = Duration.ofSeconds(15);
  private static final long MAX_PAUSE_SECONDS = 60;

  private final Jdbi jdbi;
  private final Outbox outbox;
  private final Traces traces;
  private final Estate estate;
  private final List<FollowUpAction> actions;
  private final MeterRegistry metrics;
  private final Duration reminder;
  private final Set<UUID> busy = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Loop claiming = new Loop("follow-ups", Duration.ofSeconds(1), this::claim);

  FollowUpWorker(
      Jdbi jdbi,
      Outbox outbox,
      Traces traces,
      Estate estate,
      @All List<FollowUpAction> actions,
      MeterRegistry metrics,
      @ConfigProperty(name = "dbadesk.follow-up.reminder", defaultValue = "6h") Duration reminder) {
    this.jdbi = jdbi;
    this.outbox = outbox;
    this.traces = traces;
    this.estate = estate;
    this.actions = actions;
    this.metrics = metrics;
    this.reminder = reminder;
  }

  void start(@Observes StartupEvent event) {
    Gauge.builder("dbadesk.followups.failing", () -> jdbi.withHandle(FollowUpTable::failing))
        .description("Follow-ups that are due and have failed so far")
        .register(metrics);
    claiming.start();
  }

  void stop(@Observes ShutdownEvent event) {
    claiming.close();
    threads.shutdown();
  }

  void wake() {
    claiming.wake();
  }

  private void claim() {
    if (!jdbi.withHandle(FollowUpTable::isAnySoonDue)) {
      claiming.rest();
      return;
    }
    List<UUID> mine = List.copyOf(busy);
    for (Due due :
        jdbi.withHandle(handle -> FollowUpTable.claim(handle, SLOTS - mine.size(), mine, CLAIM))) {
      busy.add(due.requestId());
      threads.execute(() -> trace(due));
    }
  }

  private void trace(Due due) {
    try (Activity followUp = traces.resume("follow up", due.requestId())) {
      followUp.run(() -> work(due));
    } finally {
      busy.remove(due.requestId());
    }
  }

  private void work(Due due) {
    try {
      perform(due);
    } catch (Refusal | SQLException e) {
      fail(due, String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException e) {
      LOG.errorf(e, "The follow-up of request %s broke down", due.requestId());
      if (!Database.isOutage(e)) {
        fail(
            due,
            "The desk broke down. Its operators will find the cause in its log, under the request's id.");
      }
    }
  }

  private void perform(Due claimed) throws Refusal, SQLException, IOException {
    UUID id = claimed.requestId();
    String kind = claimed.request().kind();
    String name = claimed.request().target();
    Instance target =
        estate
            .instance(name)
            .filter(instance -> instance.name().equals(name))
            .orElseThrow(() -> new Refusal(name + " is no longer in the estate."));
    FollowUpAction action =
        actions.stream()
            .filter(known -> known.kind().equals(kind))
            .findFirst()
            .orElseThrow(
                () -> new Refusal("The executor is too old to follow up a " + kind + " request."));
    try (Session admin = FollowUps.lock(target, kind)) {
      Due due = jdbi.withHandle(handle -> FollowUpTable.find(handle, id)).orElseThrow();
      if (due.state().doneAt() == null) {
        String message = fit(action.perform(due, admin));
        jdbi.useTransaction(
            transaction ->
                FollowUpTable.succeed(transaction, id, message)
                    .ifPresent(
                        done ->
                            outbox.publish(
                                transaction,
                                new FollowUpSucceeded(id, done.request(), done.state()))));
        count(due, "succeeded");
      }
    }
  }

  private void fail(Due due, String cause) {
    UUID id = due.requestId();
    Duration pause =
        Duration.ofSeconds(Math.min(MAX_PAUSE_SECONDS, 2L * (due.state().failedTries() + 1)));
    count(due, "failed");
    Activity.current().ifPresent(followUp -> followUp.fail("failed"));
    jdbi.useTransaction(
        transaction -> {
          FollowUpTable.fail(transaction, id, fit(cause), pause);
          FollowUpTable.alert(transaction, id, reminder)
              .ifPresent(
                  failing -> {
                    LOG.errorf(
                        "The follow-up of request %s fails: %s", id, failing.state().message());
                    outbox.publish(
                        transaction, new FollowUpFailed(id, failing.request(), failing.state()));
                  });
        });
  }

  private void count(Due due, String outcome) {
    metrics
        .counter("dbadesk.followups.tries", "kind", due.request().kind(), "outcome", outcome)
        .increment();
  }

  private static String fit(String message) {
    return Wording.shortened(message, MAX_MESSAGE).replaceAll("\\p{Cc}", " ");
  }
}
