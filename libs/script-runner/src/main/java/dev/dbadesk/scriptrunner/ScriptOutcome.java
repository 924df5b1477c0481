package dev.dbadesk.scriptrunner;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.events.StepError;
import dev.dbadesk.runs.RunLog;
import dev.dbadesk.sqlserver.ServerException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** How a script's batches went, before any transaction is settled. */
public sealed interface ScriptOutcome {
  /** Every batch was heard to its end. */
  record Ran(int batches, int ignoredErrors) implements ScriptOutcome {
    public @Nullable String note() {
      if (batches == 0) {
        return "The file is empty, so nothing was sent.";
      }
      return ignoredErrors == 0
          ? null
          : ignoredErrors
              + " of its batches had errors, which :on error ignore let pass. See the log.";
    }
  }

  /** It met an error, or the desk stopped it. */
  record Failed(StepError error, int batchesDone) implements ScriptOutcome {
    public static Failed after(Manifest.Script script, String message) {
      return new Failed(new StepError(null, message, script.name(), null), 1);
    }

    public static Failed notExecuting(Manifest.Script script) {
      return after(
          script,
          "The script left NOEXEC, PARSEONLY, FMTONLY or SHOWPLAN on, so some of it did not run. Turn it off at the end.");
    }

    public static Failed endedTransaction(Manifest.Script script) {
      return after(
          script,
          "The script ended the desk's transaction, by an unmatched COMMIT, a ROLLBACK or an ignored error. "
              + "Mend that, or open it with -- dbadesk: no-transaction.");
    }

    public static Failed leftTransactionOpen(Manifest.Script script) {
      return after(
          script,
          "The script left a transaction open, which was rolled back. Give each BEGIN TRANSACTION its COMMIT on every path.");
    }
  }

  /** The connection broke, so what the server did is not known. */
  record Lost(String cause) implements ScriptOutcome {}

  /** What a failure of one of the desk's own statements means for the script. */
  static ScriptOutcome of(SQLException e, RunLog log) {
    String message = log.clean(String.valueOf(e.getMessage()));
    return e instanceof ServerException
        ? new Failed(new StepError(e.getErrorCode(), message, null, null), 1)
        : new Lost(message);
  }
}
