package dev.dbadesk.stack.bench.profile;

import dev.dbadesk.stack.LocalStack;
import dev.dbadesk.stack.host.StackException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts each measurement on a quiet stack, and says what each process used during it. */
public final class Meter {
  private static final String LAUNCHER = "launcher, with Kafka and the sandboxes";
  private static final String POSTGRES = "PostgreSQL";
  private static final String OTHERS = "the rest of the machine";
  private static final int KINDS_OF_THREAD = 5;
  private static final Duration GLANCE = Duration.ofMillis(500);
  private static final int GLANCES = 120;
  private static final double QUIET_SECONDS_A_GLANCE = 0.15;

  private final LocalStack stack;
  private final Map<String, Long> services;
  private final @Nullable Path profiles;
  private final Map<String, Usage> usages = new LinkedHashMap<>();

  /** With a folder for {@code profiles}, the services are also recorded. */
  public Meter(LocalStack stack, @Nullable Path profiles) {
    this.stack = stack;
    this.services = stack.info().pids();
    this.profiles = profiles;
  }

  /** By measurement, so far. */
  public Map<String, Usage> usages() {
    return Collections.unmodifiableMap(usages);
  }

  public <T> T during(String what, Callable<T> work) throws Exception {
    if (profiles == null) {
      return unrecorded(what, work);
    }
    FlightRecording recording = FlightRecording.start(profiles, what, services);
    try {
      return unrecorded(what, work);
    } finally {
      System.out.println("  Profile: " + recording.finish());
    }
  }

  /** For work that the recorder would disturb, or in which the services have no part. */
  public <T> T unrecorded(String what, Callable<T> work) throws Exception {
    awaitQuiet();
    Map<String, CpuReading> threads = threads();
    CpuReading machine = CpuReading.ofMachine(OTHERS);
    CpuReading processes = processes();
    long began = System.nanoTime();
    T result = work.call();
    double seconds = (System.nanoTime() - began) / 1e9;
    Map<String, Double> used = processes().since(processes);
    double ours = Shares.sum(used);
    CpuReading.ofMachine(OTHERS).since(machine).forEach((name, all) -> used.put(name, all - ours));
    Map<String, Map<String, Double>> byThread = new LinkedHashMap<>();
    threads()
        .forEach(
            (jvm, now) ->
                byThread.put(
                    jvm,
                    Shares.largest(now.since(threads.getOrDefault(jvm, now)), KINDS_OF_THREAD)));
    Usage usage =
        new Usage(
            seconds,
            services.keySet().stream().mapToDouble(name -> used.getOrDefault(name, 0.0)).sum(),
            Shares.largest(used, used.size()),
            byThread);
    usages.put(what, usage);
    usage.print(what, System.out);
    requireNoRestart();
    return result;
  }

  /** Waits for history, mail and the like to catch up, or they would slow what comes next. */
  public void awaitQuiet() throws IOException, InterruptedException {
    for (int glance = 0; glance < GLANCES; glance++) {
      CpuReading before = processes();
      Thread.sleep(GLANCE.toMillis());
      Map<String, Double> used = processes().since(before);
      used.remove(LAUNCHER);
      if (Shares.sum(used) <= QUIET_SECONDS_A_GLANCE) {
        return;
      }
    }
    System.out.printf(
        "  The stack is still busy after %d s, which may slow what follows.%n",
        GLANCE.multipliedBy(GLANCES).toSeconds());
  }

  /** A service that runs out of heap is started again, and its figures would hide that. */
  public void requireNoRestart() {
    if (!stack.info().pids().equals(services)) {
      throw new StackException("A service ended during the benchmark. See its log.");
    }
  }

  private CpuReading processes() throws IOException {
    Map<String, List<ProcessHandle>> named = new HashMap<>();
    jvms().forEach((name, pid) -> named.put(name, ProcessHandle.of(pid).stream().toList()));
    Path pidFile = stack.home().resolve("postgres").resolve("postmaster.pid");
    named.put(
        POSTGRES,
        ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile).get(0))).stream()
            .flatMap(server -> Stream.concat(Stream.of(server), server.children()))
            .toList());
    return CpuReading.ofProcesses(named);
  }

  private Map<String, CpuReading> threads() throws IOException {
    Map<String, CpuReading> threads = new LinkedHashMap<>();
    for (Map.Entry<String, Long> jvm : jvms().entrySet()) {
      threads.put(jvm.getKey(), CpuReading.ofThreads(jvm.getValue()));
    }
    return threads;
  }

  private Map<String, Long> jvms() {
    Map<String, Long> jvms = new LinkedHashMap<>(services);
    jvms.put(LAUNCHER, ProcessHandle.current().pid());
    return jvms;
  }
}
