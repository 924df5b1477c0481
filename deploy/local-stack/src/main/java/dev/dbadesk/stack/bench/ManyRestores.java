package dev.dbadesk.stack.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.sandbox.RestorePace;
import dev.dbadesk.stack.BuiltInEstate;
import dev.dbadesk.stack.LocalStack;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Restore;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Times one request that restores a folder of backups, whose restores take set, varied times. */
public final class ManyRestores {
  private static final String SOURCE = "prod-1";
  private static final String TARGET = "verify-1";
  private static final double SHORTEST_MILLIS = 100;
  private static final double LONGEST_MILLIS = 1400;

  /**
   * What a run took, and the least that it could have.
   *
   * @param restoreSeconds the sum of the restores' durations, as the server measured them
   * @param ratio the desk's seconds over the ideal ones
   */
  public record Figures(
      int databases,
      int parallel,
      double restoreSeconds,
      double idealSeconds,
      double deskSeconds,
      double ratio) {
    /** No schedule beats the slots all being busy throughout, nor the longest restore. */
    static Figures of(List<Duration> restores, int parallel, Duration took) {
      DoubleSummaryStatistics seconds =
          restores.stream().mapToDouble(Figures::seconds).summaryStatistics();
      double ideal = Math.max(seconds.getSum() / parallel, seconds.getMax());
      return new Figures(
          restores.size(), parallel, seconds.getSum(), ideal, seconds(took), seconds(took) / ideal);
    }

    void print(PrintStream out) {
      out.printf(
          Locale.ROOT,
          "%d restores, %d at a time: %.1f s, ideal %.1f s, ratio %.3f; %s%n",
          databases,
          parallel,
          deskSeconds,
          idealSeconds,
          ratio,
          BenchReport.verdict("1.15", ratio <= 1.15));
    }

    private static double seconds(Duration duration) {
      return duration.toNanos() / 1e9;
    }
  }

  private final StackInfo stack;
  private final RestorePace pace;
  private final DeskClient desk;

  ManyRestores(LocalStack stack) {
    this.stack = stack.info();
    this.pace = requireNonNull(stack.sandboxes().get(TARGET)).restores();
    this.desk = DeskClient.of(this.stack.url(), this.stack.token(Role.DBA));
  }

  /** The databases' names begin with the prefix, which must be new. */
  Figures measure(String prefix, int count) throws IOException, SQLException {
    List<String> databases = IntStream.range(0, count).mapToObj(number -> prefix + number).toList();
    Path folder = Files.createDirectory(Path.of(stack.backupDir(), prefix));
    backUp(databases, folder);
    pace.reset();
    Random random = new Random(count);
    for (String database : databases) {
      // Log-uniform: many short restores and a few long ones.
      double millis =
          SHORTEST_MILLIS * Math.pow(LONGEST_MILLIS / SHORTEST_MILLIS, random.nextDouble());
      pace.setDuration(database, Duration.ofMillis(Math.round(millis)));
    }

    long began = System.nanoTime();
    JsonNode request = desk.run(Restore.folder(prefix, folder, TARGET));
    Duration took = Duration.ofNanos(System.nanoTime() - began);

    BenchTarget.requireSuccess(request);
    List<Duration> restores = pace.timings().stream().map(RestorePace.Timing::took).toList();
    if (restores.size() != count || pace.mostAtOnce() > BuiltInEstate.PARALLEL_RESTORES) {
      throw new StackException(
          "The server saw %d restores of %d databases, up to %d at once where %d are allowed."
              .formatted(
                  restores.size(), count, pace.mostAtOnce(), BuiltInEstate.PARALLEL_RESTORES));
    }
    requireOwnRows(databases);
    desk.awaitInHistory(prefix);
    return Figures.of(restores, BuiltInEstate.PARALLEL_RESTORES, took);
  }

  private void backUp(List<String> databases, Path folder) throws SQLException {
    try (Connection source = stack.instance(SOURCE).connect()) {
      for (String database : databases) {
        Sql.execute(
            source,
            "CREATE DATABASE " + database,
            "USE " + database,
            "CREATE TABLE dbo.Owner (Name nvarchar(50) NOT NULL)",
            "INSERT INTO dbo.Owner (Name) VALUES (N'" + database + "')",
            "USE master",
            "BACKUP DATABASE " + database + Sql.toDisk(folder.resolve(database + ".bak")),
            "DROP DATABASE " + database);
      }
    }
  }

  private void requireOwnRows(List<String> databases) throws SQLException {
    try (Connection target = stack.instance(TARGET).connect()) {
      for (String database : databases) {
        List<String> rows = Sql.column(target, "SELECT Name FROM " + database + ".dbo.Owner");
        if (!rows.equals(List.of(database))) {
          throw new StackException(database + " holds " + rows + " after its restore.");
        }
      }
    }
  }
}
