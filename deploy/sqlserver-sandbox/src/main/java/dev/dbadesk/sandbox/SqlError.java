package dev.dbadesk.sandbox;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An error or message as the client will see it. */
final class SqlError extends RuntimeException {
  static final int UNSUPPORTED = 99999;
  private static final long serialVersionUID = 1;
  private static final Map<Integer, String[]> KNOWN =
      Text.resource("errors.txt")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\\|"))
          .collect(Collectors.toMap(fields -> Integer.valueOf(fields[0]), fields -> fields));

  /** What an error ends when nothing catches it. */
  enum Reach {
    /** Nothing, even under XACT_ABORT. */
    RAISED,
    STATEMENT,
    /** The batch or procedure in which it arose. Only a caller's TRY can catch it. */
    SCOPE,
    BATCH,
    /** The batch, and the transaction is rolled back. */
    TRANSACTION
  }

  final int number;
  final int severity;
  final int state;
  final Reach reach;
  int line;
  String procedure = "";

  /** The error that is sent just before this one. CATCH sees only the last. */
  @Nullable SqlError earlier;

  /** Where the error arose; null until the interpreter has seen it. */
  transient @Nullable Frame frame;

  SqlError(int number, int severity, int state, Reach reach, String message) {
    super(message, null, false, false);
    this.number = number;
    this.severity = severity;
    this.state = state;
    this.reach = reach;
  }

  static SqlError of(int number, Object... arguments) {
    String[] known = Objects.requireNonNull(KNOWN.get(number));
    return new SqlError(
        number,
        Integer.parseInt(known[1]),
        1,
        Reach.valueOf(known[2]),
        String.format(Locale.ROOT, known[3], arguments));
  }

  static SqlError unsupported(String what) {
    return new SqlError(
        UNSUPPORTED, 16, 1, Reach.BATCH, what + " is not supported by the sandbox.");
  }

  /** Follows this error with another, unless it is the sandbox's own. */
  SqlError then(int next, Object... arguments) {
    if (number == UNSUPPORTED) {
      return this;
    }
    SqlError last = of(next, arguments);
    last.earlier = this;
    return last;
  }

  SqlError at(int batchLine) {
    line = batchLine;
    return this;
  }

  String text() {
    return String.valueOf(getMessage());
  }
}
