package dev.dbadesk.executor.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dbadesk.estate.QueryPolicy;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.Output;
import dev.dbadesk.sqlserver.ServerMessage;
import dev.dbadesk.sqlserver.Session;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Passes a session's rows to a writer, and ends the session at the first limit that they would
 * pass.
 */
final class Export implements Output {
  private static final int MAX_SETS = 100;

  private final Session session;
  private final ResultWriter writer;
  private final QueryPolicy policy;
  private @Nullable RowValues values;
  private @Nullable String limitReached;
  private boolean failed;
  private int sets;
  private long rows;
  private long bytes;

  Export(Session session, ResultWriter writer, QueryPolicy policy) {
    this.session = session;
    this.writer = writer;
    this.policy = policy;
  }

  @Override
  public void error(ServerMessage message) {
    // Once it has been cut short, the server's complaints are about that.
    failed |= limitReached == null;
  }

  @Override
  public void columns(ResultSet set) throws SQLException {
    if (sets == MAX_SETS) {
      throw stop("the limit is " + MAX_SETS + " result sets");
    }
    ResultSetMetaData columns = set.getMetaData();
    List<String> names = new ArrayList<>();
    for (int at = 1; at <= columns.getColumnCount(); at++) {
      String name = columns.getColumnLabel(at);
      names.add(name.isEmpty() ? "(No column name)" : name);
    }
    values = new RowValues(columns);
    sets++;
    try {
      writer.startSet(names);
    } catch (IOException e) {
      throw abandon(e);
    }
  }

  @Override
  public void row(ResultSet row) throws SQLException {
    if (rows == policy.maxRows()) {
      throw stop("the limit is " + Wording.count(policy.maxRows(), "row"));
    }
    List<@Nullable Object> read = read(row);
    for (Object value : read) {
      bytes += 1 + (value == null ? 0 : RowValues.text(value).getBytes(UTF_8).length);
    }
    if (bytes > policy.maxBytes()) {
      throw stop("the size limit is " + Wording.size(policy.maxBytes()));
    }
    try {
      writer.row(read);
    } catch (IOException e) {
      throw abandon(e);
    }
    rows++;
  }

  private List<@Nullable Object> read(ResultSet row) throws SQLException {
    try {
      return requireNonNull(values)
          .read(row)
          .orElseThrow(
              () ->
                  stop(
                      "the next row is longer than "
                          + Wording.count(RowValues.MAX_ROW_CHARS, "character")));
    } catch (IOException e) {
      throw new SQLException("The server stopped in the middle of a value.", e);
    }
  }

  private SQLException stop(String limit) {
    limitReached = limit;
    hangUp();
    return new SQLException(limit);
  }

  private UncheckedIOException abandon(IOException cause) {
    hangUp();
    return new UncheckedIOException(cause);
  }

  /** Otherwise the driver would read every remaining row, only to discard it. */
  private void hangUp() {
    session.cancel();
    session.close();
  }

  /** Whether a limit ended the query before any error did. */
  boolean isTruncated() {
    return limitReached != null && !failed;
  }

  boolean hasResultSet() {
    return sets > 0;
  }

  /** Completes the files, and says what is in them and what is not. */
  String finish() throws IOException {
    List<String> warnings =
        writer.finish(
            limitReached == null
                ? List.of()
                : List.of(
                    "The result is truncated after "
                        + Wording.count(rows, "row")
                        + ": "
                        + limitReached
                        + ". Narrow the query to get the rest."));
    return Stream.concat(
            warnings.stream(),
            Stream.of(
                Wording.count(rows, "row") + " in " + Wording.count(sets, "result set") + "."))
        .collect(Collectors.joining(" "));
  }
}
