package dev.dbadesk.executor.tables;

import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Rows on the target that commit with a copy, and so tell afterwards whether it did. */
final class Receipts {
  private static final String CREATE =
      """
      IF OBJECT_ID(N'dbo.DbaDeskTableRefresh', N'U') IS NULL
      CREATE TABLE dbo.DbaDeskTableRefresh (
        RequestId char(36) NOT NULL,
        Step int NOT NULL,
        TableName nvarchar(257) NOT NULL,
        RowsCopied bigint NOT NULL,
        CopiedUtc datetime2(3) NOT NULL,
        CONSTRAINT PK_DbaDeskTableRefresh PRIMARY KEY (RequestId, Step));
      """;
  private static final String WRITE =
      "INSERT INTO dbo.DbaDeskTableRefresh (RequestId, Step, TableName, RowsCopied, CopiedUtc) VALUES ('%s', %s, %s, %s, SYSUTCDATETIME());";

  /** The hint waits for a commit under way, which a row-versioning read would miss. */
  private static final String READ =
      """
      IF OBJECT_ID(N'dbo.DbaDeskTableRefresh', N'U') IS NOT NULL
      SELECT Step, RowsCopied FROM dbo.DbaDeskTableRefresh WITH (READCOMMITTEDLOCK) WHERE RequestId = '%s';
      """;

  private Receipts() {}

  static void write(Session session, UUID request, Map<Copy, Long> rows) throws SQLException {
    session.execute(CREATE);
    session.execute(
        rows.entrySet().stream()
            .map(
                entry ->
                    WRITE.formatted(
                        request,
                        entry.getKey().position(),
                        Quote.text(entry.getKey().to().name().toString()),
                        entry.getValue()))
            .collect(Collectors.joining("\n")));
  }

  /** Each step's row count, or nothing if the copy did not commit. */
  static Map<Integer, Long> read(Session session, UUID request) throws SQLException {
    return session
        .query(READ.formatted(request), row -> Map.entry(row.getInt(1), row.getLong(2)))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
