package dev.dbadesk.verifier.engine;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.events.RestorePayload;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.sqlserver.Session;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one kind of request makes of the restore engine. One is opened for each run or preview. */
public interface Job {
  /** How a database ended, unless by a {@link Refusal}. */
  record Verdict(RestoreOutcome outcome, String message, @Nullable Integer errorNumber) {
    public Verdict(RestoreOutcome outcome, String message) {
      this(outcome, message, null);
    }
  }

  /**
   * What a job starts from. {@code checkpoint} may throw to stop a long survey; {@code notes} goes
   * to the log or the preview.
   */
  record Context(
      Estate estate,
      Target target,
      Session session,
      String tag,
      Runnable checkpoint,
      Consumer<String> notes) {}

  /** Opens jobs of one kind, reading what it needs and changing nothing. */
  interface Factory {
    String kind();

    Job open(Payload payload, Context context) throws Refusal, SQLException, IOException;
  }

  /** The databases to work on, in order. */
  List<String> databases();

  /** The instance whose backups these are, with all its user databases. */
  Optional<Source> source();

  /** For a sample: once this much time has gone, no more databases are drawn. */
  default Optional<Duration> timeBudget() {
    return Optional.empty();
  }

  /** The most databases that the request may have, over all its workers. */
  default int limit() {
    return RestorePayload.MAX_DATABASES;
  }

  /** The T-SQL that {@link #carryOut} would send, after the same checks. */
  List<String> preview(String database, Session target) throws Exception;

  /**
   * Does one database. The engine clears up after it, whatever it returns or throws. Called from
   * several threads.
   */
  Verdict carryOut(Work work) throws Exception;

  /** The last word on the request, given that of its steps. */
  default Ending conclude(Ending bySteps) {
    return bySteps;
  }
}
