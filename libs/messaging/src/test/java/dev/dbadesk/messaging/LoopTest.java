package dev.dbadesk.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class LoopTest {
  @Test
  void aRestDoesNotSwallowAWakeThatCameDuringTheRound() throws InterruptedException {
    // So many that they would take minutes if each waited out a rest.
    CountDownLatch rounds = new CountDownLatch(100);
    AtomicReference<Loop> self = new AtomicReference<>();
    Loop.Task task =
        () -> {
          self.get().wake();
          self.get().rest();
          rounds.countDown();
        };
    try (Loop loop = new Loop("test", Duration.ofHours(1), task)) {
      self.set(loop);
      loop.start();
      assertThat(rounds.await(1, TimeUnit.MINUTES)).isTrue();
    }
  }
}
