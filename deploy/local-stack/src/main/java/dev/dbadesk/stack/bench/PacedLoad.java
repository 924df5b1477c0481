package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.client.Reply;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/**
 * Submissions at an even pace. Senders that fall behind catch up if they can, and stop when the
 * time is over.
 *
 * @param accepted the ids
 * @param refusals each reply that was not 202, and each failure to get one
 */
record PacedLoad(List<String> accepted, List<String> refusals, Latency replies, double seconds) {
  private static final int SENDERS = 32;

  static PacedLoad send(int perSecond, Duration length, IntFunction<Reply> submit)
      throws InterruptedException, ExecutionException {
    Queue<String> accepted = new ConcurrentLinkedQueue<>();
    Queue<String> refusals = new ConcurrentLinkedQueue<>();
    Queue<Duration> timings = new ConcurrentLinkedQueue<>();
    AtomicInteger next = new AtomicInteger();
    long began = System.nanoTime();
    Callable<Boolean> sender =
        () -> {
          while (true) {
            int number = next.getAndIncrement();
            long due = TimeUnit.SECONDS.toNanos(number) / perSecond;
            long now = System.nanoTime() - began;
            if (Math.max(due, now) >= length.toNanos()) {
              return true;
            }
            TimeUnit.NANOSECONDS.sleep(due - now);
            long sent = System.nanoTime();
            try {
              Reply reply = submit.apply(number);
              if (reply.status() == 202) {
                accepted.add(reply.acceptedId());
              } else {
                refusals.add(reply.status() + " " + reply.body());
              }
            } catch (UncheckedIOException e) {
              refusals.add(e.toString());
            }
            timings.add(Duration.ofNanos(System.nanoTime() - sent));
          }
        };
    AtOnce.call(Collections.nCopies(SENDERS, sender));
    double seconds = Math.max(Latency.secondsSince(began), length.toNanos() / 1e9);
    return new PacedLoad(
        List.copyOf(accepted), List.copyOf(refusals), Latency.of(List.copyOf(timings)), seconds);
  }
}
