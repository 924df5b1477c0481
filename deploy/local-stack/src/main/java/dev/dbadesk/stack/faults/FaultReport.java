package dev.dbadesk.stack.faults;

import java.io.PrintStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run did and found. */
public final class FaultReport {
  private static final int MAX_SHOWN = 12;

  private final Map<FaultKind, Integer> struck;
  private final Facts facts;
  private final Map<Check, List<String>> found = new EnumMap<>(Check.class);

  FaultReport(Map<FaultKind, Integer> struck, Facts facts) {
    this.struck = struck;
    this.facts = facts;
    for (Check check : Check.values()) {
      found.put(check, check.violations(facts));
    }
  }

  /** How often each fault took place. */
  public Map<FaultKind, Integer> struck() {
    return struck;
  }

  public List<String> violations() {
    return found.values().stream().flatMap(List::stream).toList();
  }

  public long succeeded() {
    return facts.requests().stream().filter(request -> request.intake().is("succeeded")).count();
  }

  boolean isSettled() {
    return found.entrySet().stream()
        .noneMatch(entry -> entry.getKey().worthWaiting && !entry.getValue().isEmpty());
  }

  void print(PrintStream out) {
    out.printf("%nFaults: %d%n", struck.values().stream().mapToInt(Integer::intValue).sum());
    struck.forEach((kind, count) -> out.printf("%6d  %s%n", count, kind.label));
    out.printf("%nRequests: %d%n", facts.requests().size());
    tally(
        out,
        facts.requests().stream()
            .map(
                request ->
                    request.errand().kind().label()
                        + ": "
                        + request.intake().status()
                        + (request.errand().doomed() ? " (made to fail)" : "")));
    out.printf("%nWhy requests failed that were not made to:%n");
    tally(
        out,
        facts.requests().stream()
            .filter(request -> request.intake().is("failed") && !request.errand().doomed())
            .map(
                request ->
                    request.errand().kind().wire
                        + ": "
                        + request
                            .intake()
                            .message()
                            .replaceAll("\\p{XDigit}{8}-[\\p{XDigit}-]{27}|\\d+", "#")));
    out.printf("%nChecks:%n");
    found.forEach(
        (check, violations) -> {
          out.printf(
              "%6s  %s%s%n",
              violations.isEmpty() ? "ok" : "FAILED",
              check.label,
              violations.isEmpty() ? "" : " (" + violations.size() + ")");
          violations.stream()
              .limit(MAX_SHOWN)
              .forEach(violation -> out.println("          " + violation));
        });
    out.printf("%nViolations: %d%n", violations().size());
  }

  private static void tally(PrintStream out, Stream<String> lines) {
    lines
        .collect(Collectors.groupingBy(line -> line, TreeMap::new, Collectors.counting()))
        .forEach((line, count) -> out.printf("%6d  %s%n", count, line));
  }
}
