package dev.dbadesk.stack.bench;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import dev.dbadesk.stack.bench.profile.Usage;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The figures of one run, null where a part has not run; also the content of the JSON file. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class BenchReport {
  String engine = "none";
  final int processors = Runtime.getRuntime().availableProcessors();
  String warmUp = "";
  @Nullable Latency submission;
  @Nullable Latency dropFile;
  @Nullable ThreeWays deploy;
  @Nullable Scale scale;
  @Nullable ManyTargets targets;
  @Nullable Intake intake;
  @Nullable Memory memory;
  @Nullable Idle idle;
  @Nullable Planning planning;
  ManyRestores.@Nullable Figures restores;
  Sweeps.@Nullable Figures fleet;
  Lists.@Nullable Figures lists;
  Map<String, Usage> usage = Map.of();

  /** Why each part that could not be finished stopped. */
  final Map<String, String> failures = new LinkedHashMap<>();

  /** Needs no stack. */
  public void measurePlanning() {
    planning = Planning.measure();
    warmedUpWith(planning.warmUp());
  }

  void warmedUpWith(String more) {
    warmUp = warmUp.isEmpty() ? more : warmUp + "; " + more;
  }

  public void print(PrintStream out) {
    out.printf("%nEngine: %s%nProcessors: %d%nWarm-up: %s%n%n", engine, processors, warmUp);
    for (Bench.Part part : Bench.Part.values()) {
      print(part, out);
    }
  }

  void print(Bench.Part part, PrintStream out) {
    switch (part) {
      case LATENCY -> {
        Optional.ofNullable(submission)
            .ifPresent(it -> print(out, "Submission to first statement", it, 150));
        Optional.ofNullable(dropFile)
            .ifPresent(it -> print(out, "Drop file to first statement", it, 3000));
      }
      case SCRIPTS -> Optional.ofNullable(deploy).ifPresent(it -> it.print(out));
      case SCALE -> Optional.ofNullable(scale).ifPresent(it -> it.print(out));
      case TARGETS -> Optional.ofNullable(targets).ifPresent(it -> it.print(out));
      case IDLE -> Optional.ofNullable(idle).ifPresent(it -> it.print(out));
      case PLANNING -> Optional.ofNullable(planning).ifPresent(it -> it.print(out));
      case RESTORES -> Optional.ofNullable(restores).ifPresent(it -> it.print(out));
      case FLEET -> Optional.ofNullable(fleet).ifPresent(it -> it.print(out));
      case LISTS -> Optional.ofNullable(lists).ifPresent(it -> it.print(out));
      case INTAKE -> Optional.ofNullable(intake).ifPresent(it -> it.print(out));
      case MEMORY -> Optional.ofNullable(memory).ifPresent(it -> it.print(out));
    }
    if (failures.containsKey(part.toString())) {
      out.println("The part " + part + " FAILED: " + failures.get(part.toString()));
    }
  }

  static void print(PrintStream out, String what, Latency latency, int targetMillis) {
    out.printf(
        Locale.ROOT,
        "%s, %d requests: p50 %.0f ms, p95 %.0f ms; %s%n",
        what,
        latency.samples(),
        latency.p50Millis(),
        latency.p95Millis(),
        verdict(targetMillis + " ms", latency.p95Millis() < targetMillis));
  }

  static String verdict(String target, boolean met) {
    return "target " + target + (met ? " met" : " MISSED");
  }
}
