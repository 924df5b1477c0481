package dev.dbadesk.executor.tables;

import dev.dbadesk.events.StepError;
import java.sql.SQLException;
import java.util.Set;

/** Words a failure for logs, events and mail, which must hold no rows. */
final class SafeError {
  /** Errors whose text names only objects. Others, such as a duplicate key, can quote a value. */
  private static final Set<Integer> WITHOUT_VALUES =
      Set.of(
          0, 102, 156, 195, 207, 208, 229, 230, 512, 515, 547, 911, 916, 1105, 1205, 1222, 3906,
          4104, 4145, 8134, 9002);

  private static final Set<Integer> DUPLICATE_KEY = Set.of(2601, 2627);
  private static final int LAST_SYSTEM_ERROR = 49_999;

  private SafeError() {}

  static StepError of(SQLException failure) {
    // A bulk copy wraps what went wrong in the rows that it reads.
    SQLException cause =
        failure.getErrorCode() == 0 && failure.getCause() instanceof SQLException inner
            ? inner
            : failure;
    int number = cause.getErrorCode();
    String text;
    if (WITHOUT_VALUES.contains(number) || number > LAST_SYSTEM_ERROR) {
      text = String.valueOf(cause.getMessage());
    } else if (DUPLICATE_KEY.contains(number)) {
      text = "The source's rows break a primary key or unique index of the target.";
    } else {
      text =
          "The server's text for this error is withheld, as it can quote rows. Look its number up in sys.messages.";
    }
    return new StepError(number == 0 ? null : number, text, null, null);
  }
}
