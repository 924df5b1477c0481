package dev.dbadesk.stack.bench.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.host.StackException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A Java Flight Recorder recording in each of some running JVMs. */
public final class FlightRecording {
  private static final Path JCMD =
      Path.of(
          System.getProperty("java.home"),
          "bin",
          System.getProperty("os.name").startsWith("Windows") ? "jcmd.exe" : "jcmd");

  // By default only waits of 10 ms are kept, and the desk's are many and short.
  private static final String SETTINGS =
      "settings=profile jdk.SocketRead#threshold=0ms jdk.FileForce#threshold=0ms"
          + " jdk.OldObjectSample#enabled=false jdk.ExecutionSample#period="
          + Hotspots.SAMPLE_MILLIS
          + "ms";

  /** These events would carry the services' passwords and the launcher's arguments. */
  private static final String NO_SECRETS =
      "jdk.InitialEnvironmentVariable#enabled=false jdk.InitialSystemProperty#enabled=false"
          + " jdk.SystemProcess#enabled=false jdk.JVMInformation#enabled=false";

  private final Path folder;
  private final String name;
  private final Map<String, Long> pids;

  private FlightRecording(Path folder, String name, Map<String, Long> pids) {
    this.folder = folder;
    this.name = name;
    this.pids = pids;
  }

  /** Makes the folder for the recordings, and fails if this Java could make none. */
  public static void prepare(Path folder) throws IOException {
    if (!Files.isExecutable(JCMD)) {
      throw new StackException("--profile needs " + JCMD + ". Set JAVA_HOME to a JDK.");
    }
    Files.createDirectories(folder);
  }

  static FlightRecording start(Path folder, String name, Map<String, Long> pids)
      throws IOException, InterruptedException {
    FlightRecording recording = new FlightRecording(folder.toAbsolutePath(), name, pids);
    recording.tellEach(
        jvm -> String.join(" ", "JFR.start", "name=" + name, SETTINGS, NO_SECRETS),
        "Started recording");
    return recording;
  }

  /** Writes a recording for each JVM, and returns the file that sums them up. */
  Path finish() throws IOException, InterruptedException {
    tellEach(jvm -> "JFR.stop name=%s filename=\"%s\"".formatted(name, file(jvm)), "written to");
    StringBuilder summary = new StringBuilder();
    for (String jvm : pids.keySet()) {
      summary.append(jvm).append('\n').append(Hotspots.in(file(jvm))).append('\n');
    }
    return Files.writeString(folder.resolve(name + ".txt"), summary);
  }

  private Path file(String jvm) {
    return folder.resolve(name + "-" + jvm + ".jfr");
  }

  /** jcmd exits with 0 even if the JVM refuses, so its answer is read. */
  private void tellEach(Function<String, String> command, String success)
      throws IOException, InterruptedException {
    List<Process> calls = new ArrayList<>();
    for (Map.Entry<String, Long> jvm : pids.entrySet()) {
      calls.add(
          new ProcessBuilder(
                  JCMD.toString(), jvm.getValue().toString(), command.apply(jvm.getKey()))
              .redirectErrorStream(true)
              .start());
    }
    for (Process call : calls) {
      String answer = new String(call.getInputStream().readAllBytes(), UTF_8);
      if (call.waitFor() != 0 || !answer.contains(success)) {
        throw new StackException("jcmd could not record a service: " + answer.strip());
      }
    }
  }
}
