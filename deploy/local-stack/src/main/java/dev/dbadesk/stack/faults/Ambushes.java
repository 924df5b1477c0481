package dev.dbadesk.stack.faults;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Lies in wait on the targets, so that a fault meets work under way and not an idle desk. */
final class Ambushes implements AutoCloseable {
  private record Ambush(
      List<Target> on,
      boolean afterCommit,
      Predicate<String> batch,
      CompletableFuture<Target> sprung) {}

  private final Queue<Ambush> waiting = new ConcurrentLinkedQueue<>();

  Ambushes(Targets targets) {
    for (Target target : targets.all()) {
      target.sandbox().observe((application, batch) -> spring(target, false, batch));
      target.sandbox().loseCommitReplies(batch -> spring(target, true, batch));
    }
  }

  /** Completes as a batch that holds the text is about to run, once that many have been let by. */
  CompletableFuture<Target> beforeBatch(List<Target> on, String text, int letBy) {
    AtomicInteger seen = new AtomicInteger();
    return set(on, false, batch -> batch.contains(text) && seen.getAndIncrement() >= letBy);
  }

  /**
   * Drops the connection of the next batch that holds the text and commits, in place of its reply.
   */
  CompletableFuture<Target> loseCommitReply(List<Target> on, String text) {
    return set(on, true, batch -> batch.contains(text));
  }

  private CompletableFuture<Target> set(
      List<Target> on, boolean afterCommit, Predicate<String> batch) {
    Ambush ambush = new Ambush(on, afterCommit, batch, new CompletableFuture<>());
    waiting.add(ambush);
    return ambush.sprung();
  }

  private boolean spring(Target target, boolean afterCommit, String batch) {
    for (Ambush ambush : List.copyOf(waiting)) {
      if (ambush.afterCommit() == afterCommit
          && ambush.on().contains(target)
          && ambush.batch().test(batch)
          && waiting.remove(ambush)
          && ambush.sprung().complete(target)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    waiting.clear();
  }
}
