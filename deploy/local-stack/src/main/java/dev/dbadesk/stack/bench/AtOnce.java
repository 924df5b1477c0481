package dev.dbadesk.stack.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs calls side by side, each on a thread of its own. */
final class AtOnce {
  private AtOnce() {}

  static <T> List<T> call(List<Callable<T>> calls) throws InterruptedException, ExecutionException {
    ExecutorService callers = Executors.newCachedThreadPool();
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : callers.invokeAll(calls)) {
        results.add(result.get());
      }
      return results;
    } finally {
      callers.shutdownNow();
    }
  }
}
