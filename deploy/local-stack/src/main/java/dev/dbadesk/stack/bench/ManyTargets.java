package dev.dbadesk.stack.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.bench.profile.Meter;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.Sql;
import java.io.PrintStream;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;

/**
 * A request for each of many instances, all sent at once, whose script takes a second.
 *
 * @param firstSeconds of the warm-up, in which the desk meets the instances for the first time
 * @param seconds the median of the later {@code rounds}
 */
public record ManyTargets(int targets, double firstSeconds, double seconds, List<Double> rounds) {
  static final String WARM_UP = "one deployment to each of the targets";

  private static final String DATABASE = "App1";

  static ManyTargets measure(BenchTarget target, BenchFleet fleet, Home home, Meter meter)
      throws Exception {
    String folder =
        target.write(List.of("WAITFOR DELAY '00:00:01'; INSERT INTO dbo.Mark (Id) VALUES (1);"));
    return fleet.whileRunning(
        BenchFleet.Size.TARGETS,
        home,
        instances -> {
          for (String instance : instances) {
            try (Connection connection = fleet.login(instance).connect(DATABASE)) {
              Sql.execute(connection, "CREATE TABLE dbo.Mark (Id int NOT NULL)");
            }
          }
          double first = deploy(target, instances, folder, "first");
          List<Double> rounds = new ArrayList<>();
          for (int round = 0; round < Rounds.COUNT; round++) {
            String tag = "round-" + round;
            rounds.add(meter.during("targets", () -> deploy(target, instances, folder, tag)));
          }
          for (String instance : instances) {
            try (Connection connection = fleet.login(instance).connect(DATABASE)) {
              int runs = Sql.column(connection, "SELECT Id FROM dbo.Mark").size();
              if (runs != 1 + rounds.size()) {
                throw new StackException(
                    instance + " ran its script " + runs + " times, not once a round.");
              }
            }
          }
          meter.awaitQuiet();
          return new ManyTargets(instances.size(), first, Rounds.median(rounds), rounds);
        });
  }

  private static double deploy(
      BenchTarget target, List<String> instances, String folder, String tag)
      throws InterruptedException, ExecutionException {
    List<Callable<JsonNode>> calls =
        instances.stream()
            .map(instance -> Deployment.of(tag, instance, DATABASE).from(folder))
            .<Callable<JsonNode>>map(deployment -> () -> target.desk().run(deployment))
            .toList();
    long began = System.nanoTime();
    List<JsonNode> requests = AtOnce.call(calls);
    double seconds = Latency.secondsSince(began);
    requests.forEach(BenchTarget::requireSuccess);
    return seconds;
  }

  void print(PrintStream out) {
    out.printf(
        Locale.ROOT,
        "%d targets of 1 s at once: %s, after %.2f s the first time; %s%n",
        targets,
        Rounds.describe(rounds),
        firstSeconds,
        BenchReport.verdict("3 s", seconds <= 3));
  }
}
