package dev.dbadesk.executor.maintenance;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.GrowLogPayload;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.events.StepsPreview;
import dev.dbadesk.executor.plan.Planner;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.Output;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetLink;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Grows a log step by step. The file's size tells whether a step is done, also after a crash. */
@Singleton
class GrowLogHandler implements RequestHandler, Planner {
  private static final String PLAN = "growth-plan.json";

  /** What the first worker found, and what it set out to do. */
  record Start(String before, Growth growth) {}

  private final AdminLinks links;
  private final ArtifactStore store;
  private final long keepFreeMb;

  GrowLogHandler(
      AdminLinks links,
      ArtifactStore store,
      @ConfigProperty(name = "dbadesk.grow-log.keep-free-mb", defaultValue = "1024")
          long keepFreeMb) {
    this.links = links;
    this.store = store;
    this.keepFreeMb = keepFreeMb;
  }

  @Override
  public String kind() {
    return GrowLogPayload.KIND;
  }

  @Override
  public StepsPreview plan(Payload payload, Instance target) throws Refusal, SQLException {
    GrowLogPayload asked = (GrowLogPayload) payload;
    try (Session admin = Admin.open(target)) {
      DatabaseLog log = DatabaseLog.read(admin, asked.database());
      Growth growth = log.plan(asked, keepFreeMb);
      return new StepsPreview(
          growth.sizesMb().stream()
              .map(
                  mb ->
                      new StepsPreview.Item(
                          growth.stepName(mb), List.of(growth.statement(mb)), null))
              .toList(),
          List.of(
              "The log is " + log.describe() + ".",
              growth.sizesMb().isEmpty()
                  ? "It is large enough, and is never shrunk."
                  : "Its volume has room for the growth."));
    }
  }

  @Override
  public Ending handle(Run run) throws IOException {
    GrowLogPayload asked = (GrowLogPayload) run.dispatch().payload();
    try (TargetLink link = links.to(run)) {
      Start start = start(run, link, asked);
      Growth growth = start.growth();
      if (growth.sizesMb().isEmpty()) {
        return new Ending(
            RequestStatus.SUCCEEDED,
            "Nothing was changed: the log is already " + start.before() + ", and is never shrunk.");
      }
      if (run.steps().all().isEmpty()) {
        run.steps().add(growth.sizesMb().stream().map(growth::stepName).toList());
      }
      for (Step step : run.steps().all()) {
        if (AdminLinks.isOpen(step) && !run.steps().hasTrouble()) {
          grow(run, link, growth, step);
        }
      }
      String report =
          "Before: "
              + start.before()
              + ". After: "
              + read(run, link, growth.database()).describe()
              + ".";
      return run.steps().hasTrouble()
          ? Ending.failed("The log did not reach its size. " + report)
          : new Ending(RequestStatus.SUCCEEDED, report);
    } catch (Refusal | SQLException | TargetUnavailableException e) {
      return Ending.failed(String.valueOf(e.getMessage()));
    }
  }

  private Start start(Run run, TargetLink link, GrowLogPayload asked)
      throws Refusal, SQLException, TargetUnavailableException, IOException {
    Optional<Artifact> stored = run.attachment(PLAN);
    if (stored.isPresent()) {
      return Json.read(Files.readString(store.verified(stored.get().sha256())), Start.class);
    }
    run.checkpoint();
    DatabaseLog log = read(run, link, asked.database());
    Start start = new Start(log.describe(), log.plan(asked, keepFreeMb));
    run.log().note("The log is " + start.before() + ".");
    run.attach(PLAN, Json.write(start));
    return start;
  }

  private void grow(Run run, TargetLink link, Growth growth, Step step)
      throws Refusal, SQLException, TargetUnavailableException {
    long mb = growth.sizesMb().get(step.position());
    DatabaseLog log = read(run, link, growth.database());
    if (Growth.named(log.files(), growth.file()).hasReached(mb)) {
      run.steps().note(step.succeeded("The file had already reached this size."));
      return;
    }
    if (step.status() == StepStatus.RUNNING) {
      run.steps().note(step.pendingAgain());
    }
    run.checkpoint();
    Exception failure = null;
    try {
      log.requireRoom(growth, keepFreeMb);
      run.steps().start(step.position());
      run.log().note(growth.statement(mb));
      log.admin().executeLong(growth.statement(mb), Output.NONE);
    } catch (Refusal | SQLException e) {
      failure = e;
    }
    Step ended = run.steps().get(step.position()).timed(Instant.now());
    // An autogrowth can get there first, and a broken connection hides the answer: the size
    // decides.
    if (Growth.named(read(run, link, growth.database()).files(), growth.file()).hasReached(mb)) {
      run.steps().note(ended.succeeded(null));
    } else {
      run.steps()
          .note(
              ended.failed(
                  failure == null
                      ? StepError.of("The server reported no error, but the file has not grown.")
                      : AdminLinks.errorOf(run, failure),
                  false,
                  "The growth of earlier steps stays."));
    }
  }

  /** Takes the lock first, and so waits for a growth that another worker still has under way. */
  private static DatabaseLog read(Run run, TargetLink link, String database)
      throws Refusal, SQLException, TargetUnavailableException {
    return DatabaseLog.read(link.enter("master", run::checkpoint), database);
  }
}
