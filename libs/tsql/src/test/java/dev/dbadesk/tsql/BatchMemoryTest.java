package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BatchMemoryTest {
  private static final int ALL = 4 * BatchMemory.PIECE;

  private static BatchMemory.Room filling(BatchMemory memory) {
    BatchMemory.Room room = memory.room(ALL);
    room.growTo(ALL);
    room.stopGrowing();
    return room;
  }

  @Test
  void aLargeBatchWaitsForRoomAndASmallOneDoesNot() throws InterruptedException {
    BatchMemory memory = new BatchMemory(ALL, Duration.ofHours(1));
    BatchMemory.Room first = filling(memory);
    Thread second = new Thread(() -> filling(memory));
    second.start();
    while (second.isAlive() && second.getState() != Thread.State.TIMED_WAITING) {
      Thread.onSpinWait();
    }
    memory.room(ALL).growTo(BatchMemory.PIECE - 1);
    assertThat(second.isAlive()).isTrue();
    first.vacate();
    second.join();
  }

  @Test
  void aBatchThatNeverEndsDoesNotHoldUpAnotherForEver() {
    BatchMemory memory = new BatchMemory(ALL, Duration.ZERO);
    filling(memory);
    assertThat(filling(memory).limit()).isEqualTo(ALL);
  }
}
