package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * Times how long a request takes to reach the target: its one statement stores the server's time.
 */
final class StartLatency {
  private static final int CLOCK_SAMPLES = 20;

  private interface Trigger {
    void fire(Deployment deployment) throws IOException;
  }

  private record Sent(int mark, String tag, Instant at) {}

  private final BenchTarget target;

  StartLatency(BenchTarget target) {
    this.target = target;
  }

  Latency byRest(int requests) throws IOException, SQLException {
    return measure(
        requests,
        Duration.ZERO,
        deployment -> BenchTarget.requireSuccess(target.desk().run(deployment)));
  }

  Latency byDropFile(int requests) throws IOException, SQLException {
    // Random pauses, or the files would fall into step with the scans of the folder.
    return measure(
        requests,
        Duration.ofSeconds(1),
        deployment ->
            Files.writeString(
                target.dropDir().resolve(deployment.tag() + ".txt"), deployment.dropFile()));
  }

  private Latency measure(int requests, Duration longestPause, Trigger trigger)
      throws IOException, SQLException {
    try (ScratchDatabase database = ScratchDatabase.create(target.login());
        Connection connection = database.connect()) {
      Sql.execute(
          connection,
          "CREATE TABLE dbo.Mark (Id int NOT NULL PRIMARY KEY, RanAt datetime2 NOT NULL)");
      Duration skew = clockSkew(connection);
      List<Sent> all = new ArrayList<>();
      for (int i = 0; i < requests; i++) {
        Deployment deployment =
            target.prepare(
                database,
                List.of("INSERT INTO dbo.Mark (Id, RanAt) VALUES (" + i + ", SYSUTCDATETIME());"));
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(longestPause.toNanos() + 1));
        all.add(new Sent(i, deployment.tag(), Instant.now()));
        trigger.fire(deployment);
      }
      List<Duration> timings = new ArrayList<>();
      for (Sent sent : all) {
        BenchTarget.requireSuccess(target.desk().awaitInHistory(sent.tag()));
        Instant ran = time(connection, "SELECT RanAt FROM dbo.Mark WHERE Id = " + sent.mark());
        timings.add(Duration.between(sent.at(), ran.minus(skew)));
      }
      return Latency.of(timings);
    }
  }

  /** How far the server's clock is ahead of ours, judged by the quickest round trip. */
  private static Duration clockSkew(Connection connection) throws SQLException {
    TreeMap<Duration, Duration> skewByRoundTrip = new TreeMap<>();
    for (int i = 0; i < CLOCK_SAMPLES; i++) {
      Instant before = Instant.now();
      Instant server = time(connection, "SELECT SYSUTCDATETIME()");
      Duration roundTrip = Duration.between(before, Instant.now());
      skewByRoundTrip.put(roundTrip, Duration.between(before.plus(roundTrip.dividedBy(2)), server));
    }
    return skewByRoundTrip.firstEntry().getValue();
  }

  private static Instant time(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      if (!rows.next()) {
        throw new StackException("The target has no row for: " + query);
      }
      return rows.getObject(1, LocalDateTime.class).toInstant(ZoneOffset.UTC);
    }
  }
}
