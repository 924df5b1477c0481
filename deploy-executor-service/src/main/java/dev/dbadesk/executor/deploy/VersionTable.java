package dev.dbadesk.executor.deploy;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A database's DB_VERSION table. Each row commits with two in the journal, at steps below zero:
 * they keep it from being appended twice, and hold the new version and the one before as they were
 * typed.
 */
record VersionTable(Session session) {
  /** Stands for no version at all. */
  static final String NONE = "0";

  private static final int PARTS = 5;
  private static final int NEW = -1;
  private static final int PREVIOUS = -2;

  private static final String CREATE =
      """
      IF OBJECT_ID(N'dbo.DB_VERSION', N'U') IS NULL
        CREATE TABLE dbo.DB_VERSION (
          MajorVersion char(5) NOT NULL,
          MinorVersion char(5) NOT NULL,
          Build char(5) NOT NULL,
          Revision char(5) NOT NULL,
          OneOff char(5) NOT NULL,
          DateInstalled datetime NOT NULL,
          InstalledBy varchar(50) NOT NULL,
          Description varchar(255) NULL);
      """;

  private static final String LATEST =
      "SELECT TOP (1) MajorVersion, MinorVersion, Build, Revision, OneOff FROM dbo.DB_VERSION ORDER BY DateInstalled DESC;";

  private static final String ENTRIES =
      "SELECT TOP (1) Script, AppliedUtc FROM dbo.DbaDeskJournal WITH (READCOMMITTEDLOCK) WHERE Step = %s %s ORDER BY AppliedUtc DESC;";

  /** Casts cut the texts by bytes, which is what a varchar counts. */
  private static final String APPEND =
      """
      SET XACT_ABORT ON;
      BEGIN TRANSACTION;
      INSERT INTO dbo.DbaDeskJournal (RequestId, Step, Tag, Script, Sha256, StartedUtc, AppliedUtc)
      VALUES ('%1$s', -1, %2$s, %3$s, '', SYSUTCDATETIME(), SYSUTCDATETIME()),
        ('%1$s', -2, %2$s, %4$s, '', SYSUTCDATETIME(), SYSUTCDATETIME());
      INSERT INTO dbo.DB_VERSION (MajorVersion, MinorVersion, Build, Revision, OneOff, DateInstalled, InstalledBy, Description)
      VALUES (%5$s, GETDATE(), CAST(%6$s AS varchar(50)), CAST(%7$s AS varchar(255)));
      COMMIT TRANSACTION;
      """;

  /** A version that the desk has appended. */
  record Entry(String version, Instant at) {}

  void ensure() throws SQLException {
    session.execute(CREATE);
  }

  /** What this request, or the one that it goes on from, has appended. */
  Optional<Entry> appendedBy(RequestDispatched dispatch) throws SQLException {
    return latest(
        NEW,
        "AND RequestId IN ('%s', '%s')"
            .formatted(
                dispatch.requestId(),
                requireNonNullElse(dispatch.request().resumes(), dispatch.requestId())));
  }

  /** The version that the database had before this tag gave it one. */
  Optional<String> before(String tag) throws SQLException {
    return latest(PREVIOUS, "AND Tag = " + Quote.text(tag)).map(Entry::version);
  }

  String current() throws SQLException {
    Optional<String> stored =
        session
            .query(
                LATEST,
                row -> {
                  List<String> parts = new ArrayList<>();
                  for (int column = 1; column <= PARTS; column++) {
                    String part = requireNonNullElse(row.getString(column), "").strip();
                    parts.add(part.isEmpty() ? "0" : part);
                  }
                  return String.join(".", parts).replaceFirst("(\\.0){1,2}$", "");
                })
            .stream()
            .findFirst();
    if (stored.isEmpty()) {
      return NONE;
    }
    return latest(NEW, "")
        .map(Entry::version)
        .filter(typed -> same(typed, stored.get()))
        .orElse(stored.get());
  }

  void append(RequestDispatched dispatch, String version, String description) throws SQLException {
    RequestSummary request = dispatch.request();
    session.execute(
        APPEND.formatted(
            dispatch.requestId(),
            Quote.text(request.tag()),
            Quote.text(version),
            Quote.text(current()),
            parts(version).stream().map(Quote::text).collect(Collectors.joining(", ")),
            Quote.text(request.requestor()),
            Quote.text(description)));
  }

  static boolean same(String one, String other) {
    return parts(one).equals(parts(other));
  }

  private static List<String> parts(String version) {
    return Stream.concat(Stream.of(version.split("\\.")), Stream.generate(() -> "0"))
        .limit(PARTS)
        .toList();
  }

  private Optional<Entry> latest(int step, String condition) throws SQLException {
    return session
        .query(
            ENTRIES.formatted(step, condition),
            row ->
                new Entry(
                    row.getString(1),
                    row.getObject(2, LocalDateTime.class).toInstant(ZoneOffset.UTC)))
        .stream()
        .findFirst();
  }
}
