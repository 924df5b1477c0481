package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.bench.profile.Meter;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.PrintStream;
import java.sql.Connection;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * A minute of deployments for one instance. The executor works on them meanwhile, one at a time,
 * and most are still queued at the end.
 *
 * @param lost accepted, but missing from intake's store, the executor's queue or history
 * @param catchUpSeconds the wait, afterwards, until all three had every request
 */
public record Intake(
    int offeredPerSecond,
    double seconds,
    int accepted,
    double acceptedPerSecond,
    int refused,
    @Nullable String firstRefusal,
    Latency replies,
    int lost,
    double catchUpSeconds) {
  static final String WARM_UP = "3 s of 50 submissions a second";

  /** A little over the target, so that a desk that keeps up is clear of it. */
  private static final int OFFERED = 305;

  private static final Duration LENGTH = Duration.ofMinutes(1);
  private static final Duration STALLED = Duration.ofSeconds(30);
  private static final String ARRIVED =
      """
      SELECT id::text FROM intake.request
      INTERSECT SELECT left(id, 36) FROM executor.work_item
      INTERSECT SELECT id::text FROM inventory.request
      """;

  static Intake measure(BenchTarget target, JdbcLogin postgres, Meter meter) throws Exception {
    // Left for the requests that are still queued. It goes with the sandbox.
    ScratchDatabase database = ScratchDatabase.create(target.login());
    database.execute("CREATE TABLE dbo.Mark (Id int NOT NULL)");
    Deployment deployment =
        target.prepare(database, List.of("INSERT INTO dbo.Mark (Id) VALUES (1);"));
    PacedLoad.send(
        50,
        Duration.ofSeconds(3),
        number -> target.desk().submit(deployment.with("tag", "warm-up-" + number)));
    PacedLoad load =
        meter.during(
            "intake",
            () ->
                PacedLoad.send(
                    OFFERED,
                    LENGTH,
                    number -> target.desk().submit(deployment.with("tag", "intake-" + number))));
    return check(load, postgres);
  }

  private static Intake check(PacedLoad load, JdbcLogin postgres) throws Exception {
    long ended = System.nanoTime();
    System.out.printf(
        Locale.ROOT,
        "  %d accepted in %.1f s; looking for each of them%n",
        load.accepted().size(),
        load.seconds());
    try (Connection connection = postgres.connect()) {
      int lost = missing(load.accepted(), () -> Sql.column(connection, ARRIVED), STALLED);
      return new Intake(
          OFFERED,
          load.seconds(),
          load.accepted().size(),
          load.accepted().size() / load.seconds(),
          load.refusals().size(),
          load.refusals().stream().findFirst().orElse(null),
          load.replies(),
          lost,
          Latency.secondsSince(ended));
    }
  }

  /** How many never arrive. It waits for as long as some are arriving. */
  static int missing(List<String> accepted, Callable<List<String>> arrived, Duration stalled)
      throws Exception {
    Set<String> missing = new HashSet<>(accepted);
    long progressed = System.nanoTime();
    while (true) {
      if (missing.removeAll(new HashSet<>(arrived.call()))) {
        progressed = System.nanoTime();
      }
      if (missing.isEmpty() || System.nanoTime() - progressed >= stalled.toNanos()) {
        return missing.size();
      }
      Thread.sleep(stalled.dividedBy(30).toMillis());
    }
  }

  void print(PrintStream out) {
    out.printf(
        Locale.ROOT,
        "Intake: %.0f accepted a second for %.0f s, replies p95 %.0f ms, %d refused, %d of %d lost after %.0f s; %s%n",
        acceptedPerSecond,
        seconds,
        replies.p95Millis(),
        refused,
        lost,
        accepted,
        catchUpSeconds,
        BenchReport.verdict("300 with none lost", acceptedPerSecond >= 300 && lost == 0));
    if (firstRefusal != null) {
      out.println("  The first refusal: " + firstRefusal);
    }
  }
}
