package dev.dbadesk.stack.host;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/** Records a home's processes, so that those left by a killed launcher can be ended. */
public final class ProcessLedger {
  private static final Duration GRACE = Duration.ofSeconds(10);

  /** Linux reckons start times from the boot time, which two JVMs may read a second apart. */
  private static final Duration CLOCK_SLACK = Duration.ofSeconds(2);

  private final Path file;
  private final Map<String, String> startByPid;

  public ProcessLedger(Path file) {
    this.file = file;
    this.startByPid = PrivateFiles.readStrings(file);
  }

  public synchronized void add(ProcessHandle process) {
    startByPid.entrySet().removeIf(entry -> find(entry).isEmpty());
    process
        .info()
        .startInstant()
        .ifPresent(start -> startByPid.put(Long.toString(process.pid()), start.toString()));
    PrivateFiles.writeJson(file, startByPid);
  }

  /** Newest first, as PostgreSQL waits for the services to disconnect. */
  public synchronized void endLeftovers() {
    startByPid.entrySet().stream()
        .sorted(
            Map.Entry.<String, String>comparingByValue(Comparator.comparing(Instant::parse))
                .reversed())
        .flatMap(entry -> find(entry).stream())
        .filter(ProcessHandle::destroy)
        .toList()
        .forEach(ProcessLedger::awaitEnd);
  }

  /** Gives a process that was asked to stop some time, then kills it. */
  public static void awaitEnd(ProcessHandle process) {
    Instant deadline = Instant.now().plus(GRACE);
    Poll.until(
        "process " + process.pid() + " to end",
        GRACE.multipliedBy(2),
        () -> {
          if (Instant.now().isAfter(deadline)) {
            process.destroyForcibly();
          }
          return !isRunning(process);
        });
  }

  private static Optional<ProcessHandle> find(Map.Entry<String, String> entry) {
    Instant recorded = Instant.parse(entry.getValue());
    return ProcessHandle.of(Long.parseLong(entry.getKey()))
        .filter(ProcessLedger::isRunning)
        .filter(
            process ->
                process
                    .info()
                    .startInstant()
                    .filter(
                        start -> Duration.between(start, recorded).abs().compareTo(CLOCK_SLACK) < 0)
                    .isPresent());
  }

  /** An orphan that nobody reaps still counts as alive, but has no command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
