package dev.dbadesk.stack.bench.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The processor time that each of some processes or threads has used since it began. */
record CpuReading(Map<Long, Used> byId) {
  /** The unit of /proc, whatever the kernel's own rate. */
  private static final double TICKS_A_SECOND = 100;

  record Used(String name, double seconds) {}

  static CpuReading ofProcesses(Map<String, List<ProcessHandle>> named) {
    Map<Long, Used> byId = new HashMap<>();
    named.forEach(
        (name, processes) -> {
          for (ProcessHandle process : processes) {
            Duration used = process.info().totalCpuDuration().orElse(Duration.ZERO);
            byId.put(process.pid(), new Used(name, used.toNanos() / 1e9));
          }
        });
    return new CpuReading(byId);
  }

  /** Empty except on Linux. */
  static CpuReading ofThreads(long pid) throws IOException {
    Path tasks = Path.of("/proc", Long.toString(pid), "task");
    Map<Long, Used> byId = new HashMap<>();
    if (Files.isDirectory(tasks)) {
      try (Stream<Path> threads = Files.list(tasks)) {
        for (Path thread : threads.toList()) {
          readThread(thread)
              .ifPresent(used -> byId.put(Long.valueOf(thread.getFileName().toString()), used));
        }
      }
    }
    return new CpuReading(byId);
  }

  /** All that the machine's processors have done. Empty except on Linux. */
  static CpuReading ofMachine(String name) throws IOException {
    Path stat = Path.of("/proc/stat");
    if (!Files.exists(stat)) {
      return new CpuReading(Map.of());
    }
    String[] ticks = Files.readAllLines(stat).get(0).split(" +");
    // User, nice, system, and both kinds of interrupt.
    return new CpuReading(Map.of(0L, new Used(name, seconds(ticks, 1, 2, 3, 6, 7))));
  }

  /** Reads a thread's stat file. Its number is left off its name, so that a pool adds up. */
  static Used thread(String stat) {
    int close = stat.lastIndexOf(')');
    return new Used(
        stat.substring(stat.indexOf('(') + 1, close).replaceAll("[-# \\d]+$", ""),
        seconds(stat.substring(close + 2).split(" "), 11, 12));
  }

  /** Seconds by name. What has ended in between is not counted. */
  Map<String, Double> since(CpuReading earlier) {
    Map<String, Double> seconds = new HashMap<>();
    byId.forEach(
        (id, now) -> {
          Used then = earlier.byId.getOrDefault(id, new Used(now.name(), 0));
          seconds.merge(now.name(), Math.max(0, now.seconds() - then.seconds()), Double::sum);
        });
    return seconds;
  }

  private static Optional<Used> readThread(Path folder) {
    try {
      return Optional.of(thread(Files.readString(folder.resolve("stat"), ISO_8859_1)));
    } catch (IOException ended) {
      return Optional.empty();
    }
  }

  private static double seconds(String[] ticks, int... fields) {
    return Arrays.stream(fields).mapToLong(field -> Long.parseLong(ticks[field])).sum()
        / TICKS_A_SECOND;
  }
}
