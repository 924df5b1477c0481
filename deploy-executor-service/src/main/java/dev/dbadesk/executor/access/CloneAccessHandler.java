package dev.dbadesk.executor.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.catalog.access.ClonePlan;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.executor.followup.FollowUps;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.runs.StopException;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.Session;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Jdbi;

/** Runs a frozen plan: one step for the server, and one for each database. */
@Singleton
class CloneAccessHandler implements RequestHandler {
  private final Jdbi jdbi;
  private final ArtifactStore store;
  private final FollowUps followUps;
  private final Passwords passwords;

  CloneAccessHandler(Jdbi jdbi, ArtifactStore store, FollowUps followUps, Passwords passwords) {
    this.jdbi = jdbi;
    this.store = store;
    this.followUps = followUps;
    this.passwords = passwords;
  }

  @Override
  public String kind() {
    return CloneAccessPayload.KIND;
  }

  @Override
  public Ending handle(Run run) throws IOException {
    CloneAccessPayload asked = (CloneAccessPayload) run.dispatch().payload();
    ClonePlan plan =
        Json.read(
            Files.readAllBytes(store.verified(requireNonNull(asked.plan()))), ClonePlan.class);
    if (!plan.privileged().isEmpty() && run.dispatch().approvers() == 0) {
      return Ending.failed(
          "It gives privileged access, and nobody has approved it. Send it again.");
    }
    plan.notes().forEach(run.log()::note);
    if (plan.parts().isEmpty()) {
      return new Ending(
          RequestStatus.SUCCEEDED,
          "There was nothing of " + plan.from() + "'s to give " + plan.to() + "." + notes(plan));
    }
    Ending ending;
    try (Session admin = FollowUps.lock(run.target(), kind())) {
      ending = give(run, asked, plan, admin);
    } catch (Refusal | SQLException e) {
      ending = Ending.failed(String.valueOf(e.getMessage()));
    } catch (StopException e) {
      if (run.cancelledBy().isPresent()) {
        followUps.bringForward(run);
      }
      throw e;
    }
    if (ending.status() == RequestStatus.FAILED) {
      followUps.bringForward(run);
    }
    return ending;
  }

  private Ending give(Run run, CloneAccessPayload asked, ClonePlan plan, Session admin)
      throws Refusal, SQLException {
    // A new login's SID is the request's id, so a later worker knows the login for this request's.
    String sid =
        plan.sid().isEmpty() ? run.dispatch().requestId().toString().replace("-", "") : plan.sid();
    Receivers.requireSysadmin(admin, run.target());
    Optional<String> barred = Receivers.barred(admin, run.target(), plan.to(), sid);
    if (barred.isPresent()) {
      throw new Refusal(barred.get());
    }
    Optional<Instant> end =
        followUps.of(run).map(due -> due.state().dueAt()).or(() -> asked.end(Instant.now()));
    if (followUps.hasFallenDue(run)
        || end.filter(time -> !time.isAfter(Instant.now())).isPresent()) {
      throw new Refusal(
          "The access was to end before it could all be given. Send the request again, with a later end.");
    }
    run.checkpoint();
    end.ifPresent(time -> followUps.leave(run, time, "Take back the access of " + plan.to(), sid));
    if (run.steps().all().isEmpty()) {
      run.steps()
          .add(
              plan.parts().stream()
                  .map(part -> requireNonNullElse(part.database(), "(server)"))
                  .toList());
    }
    Giving giving =
        new Giving(
            run,
            admin,
            plan,
            new Ledger(jdbi, run.target().name(), sid),
            passwords,
            end.isPresent());
    for (Step step : run.steps().all()) {
      if (step.status() == StepStatus.PENDING || step.status() == StepStatus.RUNNING) {
        run.checkpoint();
        run.steps().note(giving.give(step.position()));
      }
      if (run.steps().hasTrouble()) {
        return Ending.failed(
            "It stopped at "
                + step.name()
                + ". "
                + (end.isPresent()
                    ? "Whatever it gave does not last."
                    : "What earlier steps gave stays.")
                + (end.isPresent() ? "" : password(run)));
      }
    }
    return new Ending(
        RequestStatus.SUCCEEDED,
        "%s has the access of %s%s%s.%s%s"
            .formatted(
                plan.to(),
                plan.from(),
                run.steps().with(StepStatus.SKIPPED).isEmpty() ? "" : ", but for what was skipped",
                end.map(time -> " until " + time.truncatedTo(java.time.temporal.ChronoUnit.SECONDS))
                    .orElse(""),
                password(run),
                notes(plan)));
  }

  private String password(Run run) {
    UUID id = run.dispatch().requestId();
    return passwords.holds(id)
        ? " The requester can fetch the new login's password, once, with POST /api/v1/requests/"
            + id
            + "/password."
        : "";
  }

  private static String notes(ClonePlan plan) {
    return Wording.shortened(
        plan.notes().stream().map(note -> " " + note).collect(Collectors.joining()), 1_000);
  }
}
