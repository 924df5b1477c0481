package dev.dbadesk.stack.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.sqlserver.jdbc.SQLServerDataSource;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.JdbcLogin;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Runs scripts as Flyway's versioned migrations, with its default settings. It gets a JVM of its
 * own, also with the default settings, because the launcher's smaller compiler would slow it.
 */
public final class FlywayPeer {
  static final int WARM_UP_SCRIPTS = 50;

  private static final ObjectMapper JSON = new ObjectMapper();

  /** It goes by standard input, which keeps the password out of the list of processes. */
  record Order(JdbcLogin login, String warmUpDatabase, String database, String folder) {}

  private record Answer(double seconds, @Nullable String problem) {}

  /** Flyway refused the target, or the target refused Flyway. */
  static final class CannotRunException extends Exception {
    CannotRunException(String reason) {
      super(reason);
    }
  }

  private FlywayPeer() {}

  /** Returns the seconds that {@code migrate} took. */
  static double migrate(Order order) throws IOException, InterruptedException, CannotRunException {
    Path answerFile = Path.of(order.folder(), "answer.json");
    Process peer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "-cp",
                System.getProperty("java.class.path"),
                FlywayPeer.class.getName(),
                answerFile.toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      JSON.writeValue(peer.getOutputStream(), order);
      if (peer.waitFor() != 0) {
        throw new StackException("Flyway's JVM ended with code " + peer.exitValue() + ".");
      }
    } finally {
      peer.destroy();
    }
    Answer answer = JSON.readValue(answerFile.toFile(), Answer.class);
    if (answer.problem() != null) {
      throw new CannotRunException(answer.problem());
    }
    return answer.seconds();
  }

  public static void main(String[] args) throws IOException {
    JSON.writeValue(Path.of(args[0]).toFile(), answer(JSON.readValue(System.in, Order.class)));
  }

  private static Answer answer(Order order) {
    try {
      time(configure(order, order.warmUpDatabase()).target(String.valueOf(WARM_UP_SCRIPTS)));
      return new Answer(time(configure(order, order.database())), null);
    } catch (FlywayException e) {
      return new Answer(0, reason(e));
    }
  }

  private static FluentConfiguration configure(Order order, String database) {
    SQLServerDataSource source = new SQLServerDataSource();
    source.setURL(order.login().jdbcUrl());
    source.setUser(order.login().user());
    source.setPassword(order.login().password());
    source.setDatabaseName(database);
    return Flyway.configure()
        .loggers("slf4j")
        .dataSource(source)
        .locations("filesystem:" + order.folder())
        .baselineVersion("0");
  }

  private static double time(FluentConfiguration configuration) {
    Flyway flyway = configuration.load();
    // Babelfish needs this first. It is not timed.
    flyway.baseline();
    long began = System.nanoTime();
    flyway.migrate();
    return Latency.secondsSince(began);
  }

  /** The server's own words, if it was the server that refused. */
  static String reason(FlywayException failure) {
    Throwable cause = failure;
    while (!(cause instanceof SQLException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return String.valueOf(cause.getMessage()).strip().replaceAll("\\s+", " ");
  }
}
