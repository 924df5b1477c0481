package dev.dbadesk.sandbox;

import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.api.ErrorCode;

/** Turns H2's errors into the ones that SQL Server gives for the same mistake. */
final class H2Errors {
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"]|\"\")*+)\"");
  private static final Pattern CONSTRAINT = Pattern.compile("T\\d+_K(\\d+)_");

  /** A broken constraint, which only the statement that knows the table can put into words. */
  static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final int code;
    private final String subject;

    Violation(int code, String subject) {
      super(subject);
      this.code = code;
      this.subject = subject;
    }

    SqlError explain(Table table, String verb) {
      String name = table.name().toString();
      if (code == ErrorCode.NULL_NOT_ALLOWED) {
        return SqlError.of(515, subject, name, verb);
      }
      if (code == ErrorCode.VALUE_TOO_LONG_2) {
        if (subject.contains(" NUMERIC(")) {
          return SqlError.of(8115, "numeric");
        }
        return SqlError.of(
            2628, name, subject.replaceFirst(" (VARCHAR|BINARY).*", "").replace("\"", ""));
      }
      if (code == ErrorCode.CHECK_CONSTRAINT_VIOLATED_1
          && subject.startsWith(table.storage() + "_TINYINT_")) {
        return SqlError.of(220, "tinyint");
      }
      Matcher ordinal = CONSTRAINT.matcher(subject);
      Constraint broken =
          ordinal.find()
              ? table.constraints().get(Integer.parseInt(ordinal.group(1)))
              : table.primaryKey().orElseThrow();
      if (broken.kind() == Constraint.Kind.CHECK) {
        return SqlError.of(547, verb, "CHECK", broken.name(), name);
      }
      if (verb.equals("ALTER TABLE")) {
        return SqlError.of(1505, name, broken.name());
      }
      return switch (broken.kind()) {
        case PRIMARY_KEY -> SqlError.of(2627, "PRIMARY KEY", broken.name(), name);
        case UNIQUE -> SqlError.of(2627, "UNIQUE KEY", broken.name(), name);
        default -> SqlError.of(2601, broken.name(), name);
      };
    }
  }

  private H2Errors() {}

  static RuntimeException translate(SQLException e) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof SqlError || cause instanceof Jump) {
        return (RuntimeException) cause;
      }
    }
    String message = String.valueOf(e.getMessage()).split("; SQL statement:")[0];
    Matcher quoted = QUOTED.matcher(message);
    String subject = quoted.find() ? quoted.group(1).replace("\"\"", "\"") : "";
    return switch (e.getErrorCode()) {
      case ErrorCode.DUPLICATE_KEY_1,
          ErrorCode.NULL_NOT_ALLOWED,
          ErrorCode.VALUE_TOO_LONG_2,
          ErrorCode.CHECK_CONSTRAINT_VIOLATED_1 ->
          new Violation(e.getErrorCode(), subject);

      case ErrorCode.COLUMN_NOT_FOUND_1 ->
          SqlError.of(207, subject.substring(subject.lastIndexOf('.') + 1));
      case ErrorCode.AMBIGUOUS_COLUMN_NAME_1 -> SqlError.of(209, subject);
      case ErrorCode.COLUMN_COUNT_DOES_NOT_MATCH -> SqlError.of(213);
      case ErrorCode.INVALID_DATETIME_CONSTANT_2 -> SqlError.of(241);
      case ErrorCode.DATA_CONVERSION_ERROR_1 -> conversion(subject);
      case ErrorCode.SCALAR_SUBQUERY_CONTAINS_MORE_THAN_ONE_ROW -> SqlError.of(512);
      case ErrorCode.DEADLOCK_1 -> SqlError.of(1205);
      case ErrorCode.NUMERIC_VALUE_OUT_OF_RANGE_1, ErrorCode.NUMERIC_VALUE_OUT_OF_RANGE_2 ->
          SqlError.of(8115, "int");
      case ErrorCode.MUST_GROUP_BY_COLUMN_1 -> SqlError.of(8120, subject);
      case ErrorCode.DIVISION_BY_ZERO_1 -> SqlError.of(8134);
      default -> SqlError.unsupported("This statement (H2 said: " + message + ")");
    };
  }

  /** For an assignment H2 words the subject as {@code 'value' (table: column TYPE)}. */
  private static SqlError conversion(String subject) {
    String value = subject.replaceFirst("(?s)^[^']*'(.*)'[^']*\\(T\\d+: .*", "$1");
    return SqlError.of(245, value, subject.contains("BOOLEAN") ? "bit" : "int");
  }
}
