package dev.dbadesk.stack.bench;

import com.microsoft.sqlserver.jdbc.SQLServerDataSource;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.servers.JdbcLogin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flywaydb.core.Flyway;

/** Runs scripts as Flyway's versioned migrations, with its default settings. */
final class FlywayPeer {
  private FlywayPeer() {}

  /** Returns the seconds that {@code migrate} took. The folder must be empty. */
  static double migrate(
      JdbcLogin login, ScratchDatabase database, List<String> scripts, Path folder)
      throws IOException {
    for (int i = 0; i < scripts.size(); i++) {
      Files.writeString(folder.resolve("V" + (i + 1) + "__script.sql"), scripts.get(i));
    }
    SQLServerDataSource source = new SQLServerDataSource();
    source.setURL(login.jdbcUrl());
    source.setUser(login.user());
    source.setPassword(login.password());
    source.setDatabaseName(database.name());
    Flyway flyway =
        Flyway.configure()
            .loggers("slf4j")
            .dataSource(source)
            .locations("filesystem:" + folder)
            .baselineVersion("0")
            .load();
    // Babelfish needs this first. It is not timed.
    flyway.baseline();
    long began = System.nanoTime();
    flyway.migrate();
    return Latency.secondsSince(began);
  }
}
