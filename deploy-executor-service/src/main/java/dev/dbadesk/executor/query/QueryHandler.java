package dev.dbadesk.executor.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.ResultStore;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.QueryPolicy;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.QueryPayload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.scriptrunner.Watchdog;
import dev.dbadesk.sqlserver.BatchResult;
import dev.dbadesk.sqlserver.ServerMessage;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.InlineScript;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Runs a query into files. It takes no lock, and may start again after a crash, as it can change
 * nothing.
 */
@Singleton
class QueryHandler implements RequestHandler {
  private static final int MAX_STARTS = 3;
  private static final Duration DRAFT_GRACE = Duration.ofHours(1);
  private static final String ERROR_FILE = "result-error.txt";

  /**
   * Errors of syntax, names and permissions. The text of others, such as a failed conversion, can
   * quote a row.
   */
  private static final Set<Integer> WITHOUT_DATA =
      Set.of(
          102, 105, 137, 156, 195, 207, 208, 209, 229, 230, 262, 916, 1205, 2812, 4104, 8120, 8134);

  private final ArtifactStore store;

  QueryHandler(ArtifactStore store) {
    this.store = store;
  }

  @Override
  public String kind() {
    return QueryPayload.KIND;
  }

  @Override
  public Ending handle(Run run) throws IOException {
    QueryPayload query = (QueryPayload) run.dispatch().payload();
    run.steps().plan(List.of(Step.pending(0, QueryPayload.STEP, query.sqlSha256())));
    Step before = run.steps().get(0);
    if (before.status() == StepStatus.SUCCEEDED) {
      return new Ending(RequestStatus.SUCCEEDED, String.valueOf(before.message()));
    }
    if (before.status() == StepStatus.RUNNING) {
      run.steps().note(before.pendingAgain());
      if (run.steps().timesStarted(0) >= MAX_STARTS) {
        return fail(
            run,
            StepError.of("Given up after " + MAX_STARTS + " workers stopped in the middle of it."));
      }
    }
    run.checkpoint();
    List<Batch> batches =
        InlineScript.batches(
            QueryPayload.STEP, Files.readString(store.verified(query.sqlSha256())));
    try (Session session = ReadLogin.open(run.target(), query.database())) {
      run.log().note("The server shows that the read login cannot write.");
      run.checkpoint();
      run.steps().start(0);
      return export(run, session, batches, query.format());
    } catch (Refusal e) {
      return fail(run, StepError.of(String.valueOf(e.getMessage())));
    } catch (SQLException e) {
      return fail(
          run,
          new StepError(
              e.getErrorCode() == 0 ? null : e.getErrorCode(),
              "The query did not start on " + run.target() + ": " + e.getMessage(),
              null,
              null));
    } catch (IOException | java.io.UncheckedIOException e) {
      // Left running, the step would be in doubt, and nothing about a query is.
      fail(run, StepError.of("The result could not be stored."));
      throw e;
    }
  }

  private Ending export(Run run, Session session, List<Batch> batches, QueryPayload.Format format)
      throws IOException {
    try (ResultDrafts drafts = drafts(run);
        Watchdog watchdog = new Watchdog(run, policy(run).timeout())) {
      Export export =
          new Export(
              session,
              format == QueryPayload.Format.CSV
                  ? new CsvResult(drafts)
                  : new XlsxResult(drafts, XlsxResult.SHEET_ROWS),
              policy(run));
      Optional<StepError> error;
      try (Watchdog.Watch watch = watchdog.watch(session)) {
        error = send(run, session, batches, export, watch);
      }
      if (error.isPresent()) {
        Ending failed = fail(run, error.get());
        return run.cancelledBy().map(Ending::cancelled).orElse(failed);
      }
      if (!export.hasResultSet()) {
        return fail(run, StepError.of("The query returned no result set. End it with a SELECT."));
      }
      String summary = export.finish();
      attach(run, drafts, policy(run).mailFile());
      run.steps().note(run.steps().get(0).timed(Instant.now()).succeeded(summary));
      return new Ending(RequestStatus.SUCCEEDED, summary);
    }
  }

  private Optional<StepError> send(
      Run run, Session session, List<Batch> batches, Export export, Watchdog.Watch watch)
      throws IOException {
    for (Batch batch : batches) {
      for (int time = 0; time < batch.repeat(); time++) {
        BatchResult result = session.runUsers(batch.text(), export);
        String stopped = watch.stopReason();
        if (export.isTruncated()) {
          return Optional.empty();
        }
        if (stopped != null) {
          return Optional.of(StepError.of(stopped));
        }
        if (result.error() != null) {
          return Optional.of(describe(run, batch, result.error()));
        }
        if (result.breakdown() != null) {
          return Optional.of(
              StepError.of("The rows could not all be read: " + result.breakdown().getMessage()));
        }
      }
    }
    return Optional.empty();
  }

  private StepError describe(Run run, Batch batch, ServerMessage error) throws IOException {
    String text = error.text();
    if (!WITHOUT_DATA.contains(error.number())) {
      try (ResultDrafts drafts = drafts(run)) {
        drafts.create(ERROR_FILE).write(text.getBytes(UTF_8));
        attach(run, drafts, false);
      }
      text = "The server's message may quote data, so it is in " + ERROR_FILE + ".";
    }
    return new StepError(
        error.number(),
        text,
        QueryPayload.STEP,
        error.procedure().isEmpty() ? batch.locate(error.line()).line() : null);
  }

  private ResultDrafts drafts(Run run) {
    return new ResultDrafts(
        store.results(), Instant.now().plus(policy(run).timeout()).plus(DRAFT_GRACE));
  }

  private static void attach(Run run, ResultDrafts drafts, boolean mailable) throws IOException {
    for (Map.Entry<String, ResultStore.Ticket> file :
        drafts.keep(Instant.now().plus(policy(run).keep()), mailable).entrySet()) {
      run.attach(file.getKey(), Json.write(file.getValue()));
    }
  }

  private static QueryPolicy policy(Run run) {
    return run.target().environment().change().queries();
  }

  private static Ending fail(Run run, StepError error) {
    run.steps()
        .note(run.steps().get(0).timed(Instant.now()).failed(error, false, "There is no result."));
    return Ending.failed(error.describe());
  }
}
