package dev.dbadesk.stack.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** What Java's own process API cannot do to a process that the stack started. */
public final class Signals {
  private Signals() {}

  /** Sends a signal by its name, such as STOP. */
  public static void send(String signal, ProcessHandle process) throws IOException {
    run(process, "sh", "-c", "kill -" + signal + " " + process.pid());
  }

  /**
   * While it is forbidden, the process can create files but every write to one fails. Linux only.
   */
  public static void allowFileWrites(boolean allowed, ProcessHandle process) throws IOException {
    run(
        process,
        "prlimit",
        "--pid",
        Long.toString(process.pid()),
        allowed ? "--fsize=unlimited:" : "--fsize=0:");
  }

  /** A process that has ended needs nothing more done to it. */
  private static void run(ProcessHandle process, String... command) throws IOException {
    if (process.isAlive()) {
      Process tool = new ProcessBuilder(command).redirectErrorStream(true).start();
      String said = new String(tool.getInputStream().readAllBytes(), UTF_8);
      if (tool.onExit().join().exitValue() != 0 && process.isAlive()) {
        throw new StackException(String.join(" ", command) + " failed: " + said.strip());
      }
    }
  }
}
