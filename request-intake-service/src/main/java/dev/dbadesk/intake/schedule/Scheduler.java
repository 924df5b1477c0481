package dev.dbadesk.intake.schedule;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.ScheduleRefused;
import dev.dbadesk.intake.request.Receipt;
import dev.dbadesk.intake.submit.Submissions;
import dev.dbadesk.intake.tokens.IssuedTokens;
import dev.dbadesk.messaging.Database;
import dev.dbadesk.messaging.Loop;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.service.Problem;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * Fires the schedules that are due. Every replica tries; a firing's request and the schedule's move
 * to its next time commit together, and only one replica can make that move.
 */
@Singleton
class Scheduler {
  private static final Logger LOG = Logger.getLogger(Scheduler.class);

  private final Jdbi jdbi;
  private final Submissions submissions;
  private final Creators creators;
  private final IssuedTokens tokens;
  private final Outbox outbox;
  private final MeterRegistry metrics;
  private final Loop clock = new Loop("schedules", Duration.ofSeconds(1), this::fireDue);

  Scheduler(
      Jdbi jdbi,
      Submissions submissions,
      Creators creators,
      IssuedTokens tokens,
      Outbox outbox,
      MeterRegistry metrics) {
    this.jdbi = jdbi;
    this.submissions = submissions;
    this.creators = creators;
    this.tokens = tokens;
    this.outbox = outbox;
    this.metrics = metrics;
  }

  void start(@Observes StartupEvent event) {
    clock.start();
  }

  void stop(@Observes ShutdownEvent event) {
    clock.close();
  }

  /** For a schedule that has just been given a time, which may be near. */
  void stir() {
    clock.stir();
  }

  private void fireDue() {
    if (!jdbi.withHandle(Schedules::anyNear)) {
      clock.rest();
      return;
    }
    for (Schedule schedule : jdbi.withHandle(Schedules::due)) {
      Instant due = requireNonNull(schedule.nextAt());
      try {
        fire(schedule, due);
      } catch (Problem problem) {
        refuse(schedule, due, problem.detail());
      } catch (IOException | RuntimeException e) {
        if (e instanceof RuntimeException outage && Database.isOutage(outage)) {
          throw outage;
        }
        LOG.errorf(e, "Could not fire the schedule %s", schedule.id());
        refuse(
            schedule,
            due,
            "The desk could not store the request. If this persists, tell its operators.");
      }
    }
  }

  private void fire(Schedule schedule, Instant due) throws IOException {
    Receipt previous = schedule.lastRequest();
    if (previous != null && !previous.status().ended()) {
      String why =
          "The previous request, %s, is still %s."
              .formatted(previous.id(), previous.status().wire());
      jdbi.useTransaction(
          transaction ->
              advance(
                  transaction,
                  schedule,
                  new Firing(due, schedule.readAt(), Firing.Result.SKIPPED, null, why)));
      return;
    }
    Definition definition = schedule.definition();
    tokens.requireActive(definition.creator());
    submissions.submit(
        definition.submissionAt(due, creators.today(definition.creator())),
        (transaction, requestId) -> {
          if (!advance(
              transaction,
              schedule,
              new Firing(due, schedule.readAt(), Firing.Result.SUBMITTED, requestId, null))) {
            // Undoes the request. The refusal that follows cannot be recorded either.
            throw Problem.conflict("The firing is no longer due.");
          }
        });
  }

  private void refuse(Schedule schedule, Instant due, String reason) {
    Definition definition = schedule.definition();
    jdbi.useTransaction(
        transaction -> {
          if (advance(
                  transaction,
                  schedule,
                  new Firing(due, schedule.readAt(), Firing.Result.REFUSED, null, reason))
              && Schedules.claimMail(transaction, schedule.id())) {
            outbox.publish(
                transaction,
                new ScheduleRefused(
                    UUID.randomUUID(),
                    schedule.id(),
                    definition.name(),
                    due,
                    definition.requestor(),
                    definition.tagAt(due),
                    definition.target(),
                    reason));
          }
        });
  }

  private boolean advance(Handle transaction, Schedule schedule, Firing firing) {
    boolean won = Schedules.advance(transaction, schedule, firing);
    if (won) {
      transaction.afterCommit(
          () ->
              metrics
                  .counter("dbadesk.schedule.firings", "result", firing.result().wire())
                  .increment());
    }
    return won;
  }
}
