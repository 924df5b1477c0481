package dev.dbadesk.stack.bench.profile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedThread;
import jdk.jfr.consumer.RecordingFile;
import org.jspecify.annotations.Nullable;

/** Sums up a flight recording by the desk's own methods that were running or waiting. */
final class Hotspots {
  static final int SAMPLE_MILLIS = 10;

  private static final String SAMPLE = "jdk.ExecutionSample";
  private static final Map<String, String> HEADINGS =
      Map.of(
          SAMPLE,
          "Running Java code",
          "jdk.SocketRead",
          "Waiting for a reply",
          "jdk.FileForce",
          "Waiting for the disk",
          "jdk.JavaMonitorEnter",
          "Waiting for a lock",
          "jdk.GCPhasePause",
          "Paused");
  private static final int LINES = 15;

  private Hotspots() {}

  static String in(Path recording) throws IOException {
    Map<String, Map<String, Double>> seconds = new TreeMap<>();
    Map<String, Integer> counts = new HashMap<>();
    try (RecordingFile file = new RecordingFile(recording)) {
      while (file.hasMoreEvents()) {
        RecordedEvent event = file.readEvent();
        String type = event.getEventType().getName();
        String heading = HEADINGS.get(type);
        if (heading != null) {
          boolean sample = type.equals(SAMPLE);
          String place = place(event, event.getThread(sample ? "sampledThread" : "eventThread"));
          seconds
              .computeIfAbsent(heading, key -> new HashMap<>())
              .merge(
                  place,
                  sample ? SAMPLE_MILLIS / 1e3 : event.getDuration().toNanos() / 1e9,
                  Double::sum);
          counts.merge(heading + place, 1, Integer::sum);
        }
      }
    }
    StringBuilder text = new StringBuilder();
    seconds.forEach(
        (heading, places) -> {
          text.append(String.format(Locale.ROOT, "  %s: %.2f s%n", heading, Shares.sum(places)));
          Shares.largest(places, LINES)
              .forEach(
                  (place, spent) ->
                      text.append(
                          String.format(
                              Locale.ROOT,
                              "  %8.2f s %7d times  %s%n",
                              spent,
                              counts.getOrDefault(heading + place, 0),
                              place)));
        });
    return text.toString();
  }

  /** The desk's two innermost methods or, if it has none on the stack, the thread. */
  private static String place(RecordedEvent event, @Nullable RecordedThread thread) {
    List<RecordedFrame> frames =
        event.getStackTrace() == null ? List.of() : event.getStackTrace().getFrames();
    String ours =
        frames.stream()
            .map(RecordedFrame::getMethod)
            .filter(method -> method.getType().getName().startsWith("dev.dbadesk."))
            .filter(method -> !method.isHidden())
            .limit(2)
            .map(
                method -> {
                  String type = method.getType().getName();
                  return type.substring(type.lastIndexOf('.') + 1) + "." + method.getName();
                })
            .collect(Collectors.joining(" < "));
    if (!ours.isEmpty()) {
      return ours;
    }
    return thread == null || thread.getJavaName() == null
        ? "the JVM"
        : "thread " + thread.getJavaName().replaceAll("\\d+", "N");
  }
}
