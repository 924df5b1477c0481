package dev.dbadesk.stack;

import dev.dbadesk.stack.host.StackException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** What a stack has started, to be closed in reverse order. */
final class Parts implements AutoCloseable {
  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  private final List<Thread> starting = new ArrayList<>();

  synchronized <T extends AutoCloseable> T add(T part) {
    started.push(part);
    return part;
  }

  /** Starts a part on a thread of its own. The supplier waits for it. */
  <T extends AutoCloseable> Supplier<T> addInBackground(String name, Callable<T> start) {
    var task = new FutureTask<T>(() -> add(start.call()));
    Thread thread = new Thread(task, "start-" + name);
    starting.add(thread);
    thread.start();
    return () -> {
      try {
        return task.get();
      } catch (ExecutionException e) {
        throw new StackException(name + " did not start: " + e.getCause(), e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new StackException("Interrupted while starting " + name + ".", e);
      }
    };
  }

  @Override
  public void close() {
    // A part that is still starting would otherwise outlive the stack.
    starting.forEach(thread -> closeAndReport(thread::join));
    synchronized (this) {
      while (!started.isEmpty()) {
        closeAndReport(started.pop());
      }
    }
  }

  private static void closeAndReport(AutoCloseable part) {
    try {
      part.close();
    } catch (Exception e) {
      System.err.println("While stopping: " + e);
    }
  }
}
