package dev.dbadesk.inventory.errorlog;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.Output;
import dev.dbadesk.sqlserver.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A log as SQL Server serves it. */
record ServerLogFiles(Session session, LogKind kind) implements LogFiles {
  private static final int MAX_TEXT = 4_000;
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);

  @Override
  public List<Archive> archives() throws SQLException {
    return session
        .query(
            SqlText.of("errorlog-archives", kind.number),
            row -> new Archive(row.getInt(1), row.getString(2) + " " + row.getString(3)))
        .stream()
        .filter(archive -> archive.number() > 0)
        .sorted(Comparator.comparingInt(Archive::number))
        .toList();
  }

  @Override
  public void read(int file, LocalDateTime since, Sink sink) throws SQLException {
    session.executeLong(
        SqlText.of("errorlog-read", SECONDS.format(since), file, kind.number),
        new Output() {
          @Override
          public void row(ResultSet row) throws SQLException {
            LocalDateTime time = row.getObject(1, LocalDateTime.class);
            if (time != null) {
              sink.accept(time, source(storable(row.getString(2))), storable(row.getString(3)));
            }
          }
        });
  }

  /** Agent gives a level where the engine names a process. */
  private String source(String given) {
    return kind == LogKind.ENGINE
        ? given
        : switch (given) {
          case "1" -> "error";
          case "2" -> "warning";
          case "3" -> "information";
          default -> given;
        };
  }

  private static String storable(@Nullable String text) {
    return Wording.shortened(
        requireNonNullElse(text, "").replace('\0', ' ').stripTrailing(), MAX_TEXT);
  }
}
