package dev.dbadesk.stack.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.LocalStack;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.services.Service;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;

/** Has the inventory service collect every subject from a whole fleet at once. */
public final class Sweeps {
  /**
   * One sweep.
   *
   * @param incomplete instances of which something was not collected
   * @param meanMillis each collector's mean time on an instance, waiting included
   */
  public record Sweep(
      int instances,
      int databases,
      double seconds,
      int incomplete,
      Map<String, Double> meanMillis) {}

  /** {@code ratio} compares the first sweeps of the whole and of the tenth. */
  public record Figures(long delayMillis, Sweep tenth, Sweep whole, Sweep again, double ratio) {
    void print(PrintStream out) {
      print(out, "First sweep", whole);
      print(out, "Next sweep", again);
      out.printf(
          Locale.ROOT,
          "Against %d databases in %.1f s: %.1f times; %s%n",
          tenth.databases(),
          tenth.seconds(),
          ratio,
          BenchReport.verdict(
              "12 times", ratio <= 12 && tenth.incomplete() + whole.incomplete() == 0));
    }

    private static void print(PrintStream out, String what, Sweep sweep) {
      out.printf(
          Locale.ROOT,
          "%s of %d instances with %d databases: %.1f s, %d incomplete; %s%n",
          what,
          sweep.instances(),
          sweep.databases(),
          sweep.seconds(),
          sweep.incomplete(),
          BenchReport.verdict("30 s", sweep.seconds() < 30 && sweep.incomplete() == 0));
    }
  }

  private final LocalStack stack;
  private final BenchFleet fleet;
  private final DeskClient inventory;

  Sweeps(LocalStack stack, BenchFleet fleet) {
    this.stack = stack;
    this.fleet = fleet;
    this.inventory =
        DeskClient.of(
            stack.services().first(Service.INVENTORY).url(), stack.info().token(Role.DBA));
  }

  Figures measure() throws Exception {
    fleet.whileRunning(BenchFleet.Size.WARM_UP, stack.home(), this::sweep);
    Sweep tenth = fleet.whileRunning(BenchFleet.Size.TENTH, stack.home(), this::sweep);
    return fleet.whileRunning(
        BenchFleet.Size.WHOLE,
        stack.home(),
        instances -> {
          Sweep whole = sweep(instances);
          return new Figures(
              BenchFleet.DELAY.toMillis(),
              tenth,
              whole,
              sweep(instances),
              whole.seconds() / tenth.seconds());
        });
  }

  private Sweep sweep(List<String> instances) throws InterruptedException, ExecutionException {
    long began = System.nanoTime();
    List<JsonNode> reports =
        AtOnce.call(
            instances.stream().<Callable<JsonNode>>map(name -> () -> collect(name)).toList());
    double seconds = Latency.secondsSince(began);
    List<JsonNode> incomplete = reports.stream().filter(report -> !isComplete(report)).toList();
    System.out.printf(Locale.ROOT, "  swept %d instances in %.1f s%n", instances.size(), seconds);
    incomplete.stream().limit(1).forEach(report -> System.out.println("  incomplete: " + report));
    return new Sweep(
        instances.size(),
        instances.size() * BenchFleet.DATABASES_EACH,
        seconds,
        incomplete.size(),
        reports.stream()
            .flatMap(report -> report.findParents("collector").stream())
            .collect(
                Collectors.groupingBy(
                    reading -> reading.path("collector").asText(),
                    TreeMap::new,
                    Collectors.averagingLong(reading -> reading.path("millis").asLong()))));
  }

  private JsonNode collect(String instance) {
    return inventory.post("/api/v1/instances/" + instance + "/collect", "").json();
  }

  private static boolean isComplete(JsonNode report) {
    return report.path("reachable").asBoolean()
        && report.findValuesAsText("result").stream().allMatch("collected"::equals);
  }
}
