package dev.dbadesk.executor.deploy;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.Step;
import dev.dbadesk.scriptrunner.SessionDefaults;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * The table on the target that says which scripts committed.
 *
 * <p>A script's row is inserted as its transaction begins, and marked as applied as it commits. So
 * afterwards no row means rolled back, a marked row means applied, and an unmarked row means that
 * the script itself committed the desk's transaction halfway.
 */
final class Journal {
  /** What a script's row says. */
  enum Entry {
    BEGUN,
    APPLIED
  }

  /** What came of marking a script as applied. */
  enum Mark {
    DONE,
    TRANSACTION_GONE,
    TRANSACTION_LEFT_OPEN,
    NOT_EXECUTING
  }

  private static final String CREATE =
      """
      IF OBJECT_ID(N'dbo.DbaDeskJournal', N'U') IS NULL
        CREATE TABLE dbo.DbaDeskJournal (
          RequestId char(36) NOT NULL,
          Step int NOT NULL,
          Tag nvarchar(128) NOT NULL,
          Script nvarchar(1024) NOT NULL,
          Sha256 char(64) NOT NULL,
          StartedUtc datetime2(3) NOT NULL,
          AppliedUtc datetime2(3) NULL,
          CONSTRAINT PK_DbaDeskJournal PRIMARY KEY (RequestId, Step));
      """;

  private static final String BEGIN =
      """
      %s
      INSERT INTO dbo.DbaDeskJournal (RequestId, Step, Tag, Script, Sha256, StartedUtc)
      VALUES ('%s', %s, %s, %s, %s, SYSUTCDATETIME());
      """;

  private static final String MARK =
      """
      USE %s;
      DECLARE @depth int = @@TRANCOUNT, @marked int = 0;
      IF @depth = 1
      BEGIN
        UPDATE dbo.DbaDeskJournal SET AppliedUtc = SYSUTCDATETIME() WHERE RequestId = '%s' AND Step = %s;
        SET @marked = @@ROWCOUNT;
      END;
      %s
      SELECT CASE WHEN @depth > 1 THEN @depth ELSE @marked END AS answer;
      """;

  private static final String MARK_ALONE =
      """
      USE %s;
      SET IMPLICIT_TRANSACTIONS OFF;
      UPDATE dbo.DbaDeskJournal SET AppliedUtc = SYSUTCDATETIME() WHERE RequestId = '%s' AND Step = %s;
      SELECT @@ROWCOUNT AS answer;
      """;

  /** The hint waits for a commit under way, which a row-versioning read would miss. */
  private static final String READ =
      """
      SELECT Step, CASE WHEN AppliedUtc IS NULL THEN 0 ELSE 1 END AS Applied
      FROM %s.dbo.DbaDeskJournal WITH (READCOMMITTEDLOCK) WHERE RequestId = '%s';
      """;

  private final UUID requestId;
  private final String tag;
  private final String database;
  private final String defaults;
  private boolean exists;

  Journal(UUID requestId, String tag, String database) {
    this.requestId = requestId;
    this.tag = Quote.text(tag);
    this.database = Quote.name(database);
    this.defaults = SessionDefaults.in(database);
  }

  void ensure(Session session) throws SQLException {
    if (!exists) {
      session.execute(CREATE);
      exists = true;
    }
  }

  /**
   * Inserts the script's row: in a new transaction if it is the {@code first} of those that commit
   * together.
   */
  void begin(Session session, Step step, boolean first) throws SQLException {
    insert(session, first ? "BEGIN TRANSACTION;" : defaults, step);
  }

  private void insert(Session session, String before, Step step) throws SQLException {
    session.execute(
        BEGIN.formatted(
            before,
            requestId,
            step.position(),
            tag,
            Quote.text(step.name()),
            Quote.text(requireNonNull(step.sha256()))));
  }

  /**
   * Marks the row, provided that the desk's transaction is still the open one, and commits after
   * the {@code last}.
   */
  Mark mark(Session session, Step step, boolean last) throws SQLException {
    return session
        .ask(
            MARK.formatted(
                database,
                requestId,
                step.position(),
                last ? "IF @marked = 1 COMMIT TRANSACTION;" : ""))
        .map(
            answer ->
                switch (answer) {
                  case 0 -> Mark.TRANSACTION_GONE;
                  case 1 -> Mark.DONE;
                  default -> Mark.TRANSACTION_LEFT_OPEN;
                })
        .orElse(Mark.NOT_EXECUTING);
  }

  /**
   * Commits the row of a script that runs outside a transaction, in place of any from an earlier
   * try.
   */
  void beginAlone(Session session, Step step) throws SQLException {
    insert(
        session,
        "DELETE FROM dbo.DbaDeskJournal WHERE RequestId = '%s' AND Step = %s;"
            .formatted(requestId, step.position()),
        step);
  }

  /** Marks that row, whatever database and options the script left the session with. */
  void markAlone(Session session, Step step) throws SQLException {
    if (!session
        .ask(MARK_ALONE.formatted(database, requestId, step.position()))
        .equals(Optional.of(1))) {
      throw new SQLException("The script's row in dbo.DbaDeskJournal is gone.");
    }
  }

  static TargetUnavailableException unavailable(SQLException e) {
    return new TargetUnavailableException(
        "The database's history could not be read or written: " + e.getMessage(), e.getErrorCode());
  }

  /** This request's rows that the session can see, by step. */
  Map<Integer, Entry> read(Session session) throws SQLException {
    return session
        .query(
            READ.formatted(database, requestId),
            row -> Map.entry(row.getInt(1), row.getInt(2) == 1 ? Entry.APPLIED : Entry.BEGUN))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** Makes room for a script that a person chose to run again. */
  void forgetBegun(Session session, Step step) throws SQLException {
    session.execute(
        "DELETE FROM dbo.DbaDeskJournal WHERE RequestId = '%s' AND Step = %s AND AppliedUtc IS NULL;"
            .formatted(requestId, step.position()));
  }
}
