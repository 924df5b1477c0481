package dev.dbadesk.inventory.custom;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.sqlserver.Output;
import java.io.IOException;
import java.io.Reader;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a check's rows into findings, and hangs up at the first that it cannot take. */
final class CheckRows implements Output {
  static final int MAX_ROWS = 100;
  private static final int MAX_VALUE = 2_000;

  private final String check;
  private final Severity usual;
  private final Runnable hangUp;
  private final List<Found> found = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private boolean hasResultSet;
  private @Nullable String stopped;

  CheckRows(String check, Severity usual, Runnable hangUp) {
    this.check = check;
    this.usual = usual;
    this.hangUp = hangUp;
  }

  @Override
  public void columns(ResultSet rows) throws SQLException {
    hasResultSet = true;
    names.clear();
    for (int at = 1; at <= rows.getMetaData().getColumnCount(); at++) {
      names.add(rows.getMetaData().getColumnLabel(at));
    }
  }

  @Override
  public void row(ResultSet row) throws SQLException {
    try {
      if (found.size() == MAX_ROWS) {
        throw new CheckFailure(
            "it returns more than " + MAX_ROWS + " rows. Narrow it, or group them.");
      }
      found.add(finding(row));
    } catch (CheckFailure e) {
      stopped = e.getMessage();
      hangUp.run();
      throw new SQLException(e);
    }
  }

  private Found finding(ResultSet row) throws SQLException, CheckFailure {
    List<String> values = new ArrayList<>();
    for (int at = 1; at <= names.size(); at++) {
      values.add(value(row, at));
    }
    String message =
        named("message", values)
            .orElseGet(
                () ->
                    IntStream.range(0, names.size())
                        .mapToObj(
                            at ->
                                (names.get(at).isEmpty() ? "" : names.get(at) + ": ")
                                    + values.get(at))
                        .collect(Collectors.joining(", ")));
    return new Found(
        check,
        named("subject", values).orElse(values.get(0)),
        CheckFile.severityOf(named("severity", values).orElse(usual.wire())),
        message);
  }

  private Optional<String> named(String column, List<String> values) {
    return IntStream.range(0, names.size())
        .filter(at -> names.get(at).equalsIgnoreCase(column))
        .mapToObj(values::get)
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /** Only the start of a long value is ever held. */
  private static String value(ResultSet row, int column) throws SQLException {
    if (row.getMetaData().getPrecision(column) <= MAX_VALUE * 4) {
      return requireNonNullElse(row.getString(column), "").strip();
    }
    try (Reader text = row.getCharacterStream(column)) {
      char[] start = new char[MAX_VALUE];
      return text == null
          ? ""
          : new String(start, 0, org.apache.commons.io.IOUtils.read(text, start)).strip();
    } catch (IOException e) {
      throw new SQLException("The server stopped in the middle of a value.", e);
    }
  }

  /** Why it hung up, if it did. */
  @Nullable String stopped() {
    return stopped;
  }

  boolean hasResultSet() {
    return hasResultSet;
  }

  List<Found> found() {
    return found;
  }
}
