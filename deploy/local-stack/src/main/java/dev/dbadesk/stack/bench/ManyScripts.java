package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.Sql;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Times many small scripts (a CREATE TABLE, then nine INSERTs, repeated), each time in a new
 * database.
 */
final class ManyScripts {
  private static final int SCRIPTS_PER_TABLE = 10;
  private static final int TABLES_DROPPED_TOGETHER = 100;

  private final BenchTarget target;
  private final List<String> scripts;

  ManyScripts(BenchTarget target, int count) {
    this(target, IntStream.range(0, count).mapToObj(ManyScripts::script).toList());
  }

  private ManyScripts(BenchTarget target, List<String> scripts) {
    this.target = target;
    this.scripts = scripts;
  }

  /** The same, each with a SET option, for which the desk resets the session. */
  ManyScripts changingTheSession() {
    return new ManyScripts(
        target, scripts.stream().map(script -> "SET NOCOUNT ON; " + script).toList());
  }

  /** Seconds from submission until success is visible. */
  double throughDesk(String transaction, Watch watch) throws Exception {
    try (ScratchDatabase database = ScratchDatabase.create(target.login())) {
      Deployment deployment = target.prepare(database, scripts).with("transaction", transaction);
      double seconds =
          watch.over(
              () -> {
                long began = System.nanoTime();
                BenchTarget.requireSuccess(target.desk().run(deployment));
                return Latency.secondsSince(began);
              });
      requireAllRows(database);
      target.desk().awaitInHistory(deployment.tag());
      dropSurplusTables(database);
      return seconds;
    }
  }

  /** Seconds on one connection that is already open. */
  double throughBareJdbc(Watch watch) throws Exception {
    try (ScratchDatabase database = ScratchDatabase.create(target.login());
        Connection connection = database.connect()) {
      double seconds =
          watch.over(
              () -> {
                long began = System.nanoTime();
                Sql.execute(connection, scripts.toArray(String[]::new));
                return Latency.secondsSince(began);
              });
      requireAllRows(database);
      return seconds;
    }
  }

  double throughFlyway(Watch watch) throws Exception {
    try (ScratchDatabase forWarmUp = ScratchDatabase.create(target.login());
        ScratchDatabase database = ScratchDatabase.create(target.login())) {
      Path folder = Files.createTempDirectory(target.scriptRoot(), "flyway-");
      for (int i = 0; i < scripts.size(); i++) {
        Files.writeString(folder.resolve("V" + (i + 1) + "__script.sql"), scripts.get(i));
      }
      double seconds =
          watch.over(
              () ->
                  FlywayPeer.migrate(
                      new FlywayPeer.Order(
                          target.login(), forWarmUp.name(), database.name(), folder.toString())));
      requireAllRows(database);
      return seconds;
    }
  }

  private void requireAllRows(ScratchDatabase database) throws SQLException {
    try (Connection connection = database.connect()) {
      for (int table = 0; table < scripts.size() / SCRIPTS_PER_TABLE; table++) {
        int rows = Sql.column(connection, "SELECT Id FROM dbo.Bench" + table).size();
        if (rows != SCRIPTS_PER_TABLE - 1) {
          throw new StackException(
              "dbo.Bench" + table + " has " + rows + " rows after the run, not nine.");
        }
      }
    }
  }

  /** Babelfish drops a database in one transaction, whose locks are limited in number. */
  private void dropSurplusTables(ScratchDatabase database) throws SQLException {
    database.execute(
        IntStream.range(TABLES_DROPPED_TOGETHER, scripts.size() / SCRIPTS_PER_TABLE)
            .mapToObj(table -> "DROP TABLE dbo.Bench" + table)
            .toArray(String[]::new));
  }

  private static String script(int number) {
    String table = "dbo.Bench" + number / SCRIPTS_PER_TABLE;
    return number % SCRIPTS_PER_TABLE == 0
        ? "CREATE TABLE " + table + " (Id int NOT NULL PRIMARY KEY, Note nvarchar(50) NOT NULL);"
        : "INSERT INTO " + table + " (Id, Note) VALUES (" + number + ", N'row " + number + "');";
  }
}
