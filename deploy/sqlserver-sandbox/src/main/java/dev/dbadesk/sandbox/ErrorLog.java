package dev.dbadesk.sandbox;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;

/**
 * The engine's or Agent's error log, in memory. The sandbox itself notes only cycles and RAISERROR
 * WITH LOG.
 */
public final class ErrorLog {
  record Line(LocalDateTime at, String source, String text) {}

  private final List<List<Line>> files = new ArrayList<>();
  private final Machine machine;
  private final boolean agent;

  ErrorLog(Machine machine, boolean agent) {
    this.machine = machine;
    this.agent = agent;
    clear();
  }

  /** The time is the server's own. The source is ProcessInfo or, for Agent, the ErrorLevel. */
  public synchronized void write(LocalDateTime at, String source, String text) {
    if (agent && !source.matches("[123]")) {
      throw new IllegalArgumentException("Agent's ErrorLevel is 1, 2 or 3, not " + source);
    }
    files.get(0).add(new Line(at, source, text));
  }

  public void cycle() {
    cycle(LocalDateTime.now(machine.zone));
  }

  /** Starts a new file. The engine keeps six archives, and Agent nine. */
  public synchronized void cycle(LocalDateTime at) {
    files.add(0, new ArrayList<>());
    if (files.size() > (agent ? 10 : 7)) {
      files.remove(files.size() - 1);
    }
    write(
        at,
        agent ? "3" : "spid51",
        agent ? "[412] Errorlog has been reinitialized." : "The error log has been reinitialized.");
  }

  /** Leaves one empty file. */
  public synchronized void clear() {
    files.clear();
    files.add(new ArrayList<>());
  }

  /** The current file comes first. */
  synchronized List<List<Line>> files() {
    return files.stream().map(List::copyOf).toList();
  }
}
