package dev.dbadesk.stack.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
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

  private final BenchTarget target;
  private final List<String> scripts;

  ManyScripts(BenchTarget target, int count) {
    this.target = target;
    this.scripts = IntStream.range(0, count).mapToObj(ManyScripts::script).toList();
  }

  /** Seconds from submission until success is visible. */
  double throughDesk(String transaction) throws IOException, SQLException {
    try (ScratchDatabase database = ScratchDatabase.create(target.login())) {
      Deployment deployment = target.prepare(database, scripts).with("transaction", transaction);
      long began = System.nanoTime();
      JsonNode request = target.desk().run(deployment);
      double seconds = secondsSince(began);
      BenchTarget.requireSuccess(request);
      requireAllRows(database);
      // Or history, catching up, would take its time from the next measure.
      target.desk().awaitInHistory(deployment.tag());
      return seconds;
    }
  }

  /** Seconds on one connection that is already open. */
  double throughBareJdbc() throws SQLException {
    try (ScratchDatabase database = ScratchDatabase.create(target.login());
        Connection connection = database.connect()) {
      long began = System.nanoTime();
      Sql.execute(connection, scripts.toArray(String[]::new));
      double seconds = secondsSince(began);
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

  private static String script(int number) {
    String table = "dbo.Bench" + number / SCRIPTS_PER_TABLE;
    return number % SCRIPTS_PER_TABLE == 0
        ? "CREATE TABLE " + table + " (Id int NOT NULL PRIMARY KEY, Note nvarchar(50) NOT NULL);"
        : "INSERT INTO " + table + " (Id, Note) VALUES (" + number + ", N'row " + number + "');";
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
