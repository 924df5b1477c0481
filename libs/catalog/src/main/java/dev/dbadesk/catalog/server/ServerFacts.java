package dev.dbadesk.catalog.server;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** What a server says of itself. */
public record ServerFacts(
    String name,
    boolean compressesBackups,
    String dataFolder,
    String logFolder,
    int databaseVersion,
    ZoneOffset offset) {
  private static final int EXPRESS = 4;
  private static final int QUARTER_HOUR_SECONDS = 900;

  public static ServerFacts read(Session session) throws SQLException {
    return session
        .query(
            SqlText.of("server"),
            row -> {
              long ahead =
                  Duration.between(
                          row.getObject("utc_time", LocalDateTime.class),
                          row.getObject("local_time", LocalDateTime.class))
                      .toSeconds();
              return new ServerFacts(
                  row.getString("server_name"),
                  row.getInt("engine_edition") != EXPRESS
                      && !row.getString("edition").startsWith("Web"),
                  requireNonNullElse(row.getString("data_folder"), ""),
                  requireNonNullElse(row.getString("log_folder"), ""),
                  row.getInt("database_version"),
                  offsetOf((int) Math.round((double) ahead / QUARTER_HOUR_SECONDS)));
            })
        .get(0);
  }

  public static ZoneOffset offsetOf(int quarterHours) {
    return ZoneOffset.ofTotalSeconds(quarterHours * QUARTER_HOUR_SECONDS);
  }
}
