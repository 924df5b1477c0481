package dev.dbadesk.executor.maintenance;

import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.SetOwnerPayload;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.events.StepsPreview;
import dev.dbadesk.executor.plan.Planner;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.runs.StepBook;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetLink;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Sets each database's owner. One database's failure stops no other. */
@Singleton
class SetOwnerHandler implements RequestHandler, Planner {
  private final AdminLinks links;

  SetOwnerHandler(AdminLinks links) {
    this.links = links;
  }

  @Override
  public String kind() {
    return SetOwnerPayload.KIND;
  }

  @Override
  public StepsPreview plan(Payload payload, Instance target) throws Refusal, SQLException {
    SetOwnerPayload asked = (SetOwnerPayload) payload;
    boolean vouched =
        asked.sentByDba() || asked.needsApprover() || target.environment().approvalsFor(kind()) > 0;
    try (Session admin = Admin.open(target)) {
      NewOwner owner = NewOwner.find(admin, target, asked.owner());
      List<StepsPreview.Item> items = new ArrayList<>();
      for (String name : databases(admin, asked)) {
        try {
          OwnerChange change = OwnerChange.of(admin, name, owner, asked.allDatabases(), vouched);
          items.add(new StepsPreview.Item(name, change.statements(), change.note()));
        } catch (ServerException e) {
          items.add(new StepsPreview.Item(name, List.of(), e.getMessage()));
        }
      }
      return new StepsPreview(
          items,
          List.of(
              owner.name()
                  + " would be dbo in each database that changes, and its earlier owner no longer."));
    }
  }

  @Override
  public Ending handle(Run run) {
    SetOwnerPayload asked = (SetOwnerPayload) run.dispatch().payload();
    if (asked.needsApprover() && run.dispatch().approvers() == 0) {
      return Ending.failed(
          "An owner other than sa needs an approver, and the request has none. Send it again.");
    }
    try (TargetLink link = links.to(run)) {
      Session admin = link.enter("master", run::checkpoint);
      NewOwner owner = NewOwner.find(admin, run.target(), asked.owner());
      if (run.steps().all().isEmpty()) {
        run.steps().add(databases(admin, asked));
      }
      for (Step step : run.steps().all()) {
        if (AdminLinks.isOpen(step)) {
          if (step.status() == StepStatus.PENDING) {
            run.checkpoint();
          }
          run.steps().note(change(run, link.enter("master", run::checkpoint), step, owner, asked));
        }
      }
      return ending(run.steps(), owner);
    } catch (Refusal | SQLException | TargetUnavailableException e) {
      return Ending.failed(String.valueOf(e.getMessage()));
    }
  }

  private static List<String> databases(Session admin, SetOwnerPayload asked) throws SQLException {
    return asked.allDatabases() ? Ownership.userDatabases(admin) : asked.databases();
  }

  /** The owner is read first, so after a crash a change that was made is not made again. */
  private static Step change(
      Run run, Session admin, Step step, NewOwner owner, SetOwnerPayload asked)
      throws SQLException {
    try {
      OwnerChange change =
          OwnerChange.of(
              admin,
              step.name(),
              owner,
              asked.allDatabases(),
              asked.sentByDba() || run.dispatch().approvers() > 0);
      for (String statement : change.statements()) {
        run.steps().start(step.position());
        run.log().note(change.note() + " " + statement);
        admin.execute(statement);
      }
      Step ended = run.steps().get(step.position()).timed(Instant.now());
      return switch (change.verdict()) {
        case CHANGE -> ended.succeeded(change.note());
        case ALREADY ->
            step.status() == StepStatus.RUNNING
                ? ended.succeeded(change.note())
                : ended.skipped(SkipReason.ALREADY_APPLIED, change.note());
        case PASS_OVER -> ended.skipped(SkipReason.PASSED_OVER, change.note());
        case REFUSE -> ended.failed(StepError.of(change.note()), false, "Its owner is unchanged.");
      };
    } catch (ServerException e) {
      return run.steps()
          .get(step.position())
          .timed(Instant.now())
          .failed(AdminLinks.errorOf(run, e), false, "Its owner is unchanged.");
    }
  }

  private static Ending ending(StepBook steps, NewOwner owner) {
    List<Step> skipped = steps.with(StepStatus.SKIPPED);
    List<Step> passedOver =
        skipped.stream().filter(step -> step.skipReason() != SkipReason.ALREADY_APPLIED).toList();
    String message =
        "Changed to %s: %s. Already so: %s."
                .formatted(
                    owner.name(),
                    steps.with(StepStatus.SUCCEEDED).size(),
                    skipped.size() - passedOver.size())
            + listed(" Passed over: ", passedOver)
            + listed(" Failed: ", steps.with(StepStatus.FAILED));
    return new Ending(steps.hasTrouble() ? RequestStatus.FAILED : RequestStatus.SUCCEEDED, message);
  }

  private static String listed(String lead, List<Step> steps) {
    return steps.isEmpty()
        ? ""
        : lead
            + Wording.shortened(
                steps.stream().map(Step::name).collect(Collectors.joining(", ")), 1_000)
            + ".";
  }
}
