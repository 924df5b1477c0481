package dev.dbadesk.executor.deploy;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides what became of the scripts of a transaction that was not seen to commit.
 *
 * @param journal the request's journal rows once the transaction is over; null if out of reach
 * @param current the position of the script that was under way, if one was
 * @param error why that script stopped; null after a crash or a lost connection
 * @param mayHaveEscaped that script may have rolled back the transaction itself and gone on without
 * @param redo whether work that left no trace is to run again
 */
record Aftermath(
    @Nullable Map<Integer, Journal.Entry> journal,
    int current,
    @Nullable StepError error,
    boolean mayHaveEscaped,
    boolean redo) {
  static final int NO_SCRIPT = -1;

  private static final String COMMITTED_HALFWAY =
      "It was partly applied: it committed the desk's transaction itself.";
  private static final String ESCAPED =
      "It may be partly applied: it holds a ROLLBACK, and whatever it did after one stays on the target.";

  Step verdict(Step step) {
    StepError own = step.position() == current ? error : null;
    if (journal == null) {
      return step.inDoubt(
          "The target's journal could not be read, so it is not known whether it committed."
              + (own == null ? "" : " " + own.describe()));
    }
    Journal.Entry entry = journal.get(step.position());
    if (entry == Journal.Entry.APPLIED) {
      return step.succeeded("The target's journal shows that it committed.");
    }
    String residue =
        entry == Journal.Entry.BEGUN
            ? COMMITTED_HALFWAY
            : step.position() == current && mayHaveEscaped ? ESCAPED : null;
    if (own != null) {
      return step.failed(own, residue != null, requireNonNullElse(residue, "It was rolled back."));
    }
    if (residue != null) {
      return step.inDoubt(residue);
    }
    return redo
        ? step.pendingAgain()
        : step.skipped(SkipReason.ROLLED_BACK, "It ran, and was rolled back with the rest.");
  }
}
