package dev.dbadesk.intake.flood;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Lets a few of each sender's calls go on at once, and keeps a bounded line of the rest. */
final class Turns {
  private static final class Sender {
    final Queue<Runnable> waiting = new ArrayDeque<>();
    int going;
  }

  private final Map<String, Sender> senders = new HashMap<>();
  private final int atOnce;
  private final int mostWaiting;

  Turns(int atOnce, int mostWaiting) {
    this.atOnce = atOnce;
    this.mostWaiting = mostWaiting;
  }

  /**
   * Starts a call, now or when its turn comes, or returns false because the line is full. A call
   * that was started must be ended with {@link #end}.
   */
  boolean take(String name, Runnable start) {
    synchronized (this) {
      Sender sender = senders.computeIfAbsent(name, any -> new Sender());
      if (sender.going >= atOnce) {
        return sender.waiting.size() < mostWaiting && sender.waiting.add(start);
      }
      sender.going++;
    }
    start.run();
    return true;
  }

  void end(String name) {
    Runnable next = passOn(name);
    if (next != null) {
      next.run();
    }
  }

  private synchronized @Nullable Runnable passOn(String name) {
    Sender sender = java.util.Objects.requireNonNull(senders.get(name));
    Runnable next = sender.waiting.poll();
    if (next == null && --sender.going == 0) {
      senders.remove(name);
    }
    return next;
  }
}
