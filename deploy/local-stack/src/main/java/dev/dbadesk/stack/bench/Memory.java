package dev.dbadesk.stack.bench;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.DeskClient;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** What each service holds in memory. A megabyte is 2^20 bytes. */
public record Memory(Map<String, Held> services) {
  private static final double MEGABYTE = 1 << 20;

  /** The last two are what the JVM has committed, and explain the first. */
  public record Held(double residentMegabytes, double heapMegabytes, double codeMegabytes) {}

  static boolean canBeMeasured() {
    return Files.exists(Path.of("/proc/self/status"));
  }

  static Memory measure(StackInfo stack) throws IOException {
    Map<String, Held> services = new LinkedHashMap<>();
    for (Map.Entry<String, Long> service : stack.pids().entrySet()) {
      // Before the metrics, whose first reading starts a Kafka client.
      double resident = residentMegabytes(service.getValue());
      String metrics =
          DeskClient.of(
                  requireNonNull(stack.services().get(service.getKey())), stack.token(Role.DBA))
              .get("/q/metrics")
              .expect(200)
              .body();
      services.put(
          service.getKey(),
          new Held(resident, committed(metrics, "heap"), committed(metrics, "nonheap")));
    }
    return new Memory(services);
  }

  static double residentMegabytes(long pid) throws IOException {
    return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
        .filter(line -> line.startsWith("VmRSS:"))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
        .findFirst()
        .orElseThrow();
  }

  private static double committed(String metrics, String area) {
    return metrics
        .lines()
        .filter(line -> line.startsWith("jvm_memory_committed_bytes{"))
        .filter(line -> line.contains("area=\"" + area + "\""))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))) / MEGABYTE)
        .sum();
  }

  void print(PrintStream out) {
    services.forEach(
        (service, held) ->
            out.printf(
                Locale.ROOT,
                "Memory of %s: %.0f MB resident (heap %.0f, classes and code %.0f); %s%n",
                service,
                held.residentMegabytes(),
                held.heapMegabytes(),
                held.codeMegabytes(),
                BenchReport.verdict("350 MB", held.residentMegabytes() < 350)));
  }
}
