package dev.dbadesk.tsql;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The memory that large batches share, so that many readers at once cannot exhaust the heap. Only
 * one large batch is put together at a time. Its reader is thus the only one that holds some memory
 * while it waits for more, and readers cannot wait for each other in a ring.
 */
final class BatchMemory {
  /** Putting a batch together, reviewing it and sending it each take a few copies of its parts. */
  static final BatchMemory OF_HEAP =
      new BatchMemory(
          Math.max(Runtime.getRuntime().maxMemory() / 6, 40 << 20), Duration.ofMinutes(1));

  /** Memory is handed out in pieces of this size. A batch's first is not counted. */
  static final int PIECE = 128 << 10;

  private final Semaphore growing = new Semaphore(1, true);
  private final Semaphore pieces;
  private final Duration patience;

  /**
   * After {@code patience} a batch goes ahead, as those in its way may be waiting for its locks.
   */
  BatchMemory(long bytes, Duration patience) {
    this.pieces = new Semaphore((int) Math.min(bytes / PIECE, Integer.MAX_VALUE));
    this.patience = patience;
  }

  Room room(int limit) {
    return new Room(limit);
  }

  /** What one reader's batch holds, and may hold. */
  final class Room {
    private final int limit;
    private int held;
    private boolean mayGrow;
    private boolean overdrawn;

    private Room(int limit) {
      this.limit = limit;
    }

    /** The most that one batch may take, in bytes. */
    int limit() {
      return limit;
    }

    /** Waits until the batch may be this large. */
    void growTo(long bytes) {
      int wanted = (int) (bytes / PIECE) - held;
      if (wanted <= 0 || overdrawn) {
        return;
      }
      if (!mayGrow) {
        growing.acquireUninterruptibly();
        mayGrow = true;
      }
      try {
        overdrawn = !pieces.tryAcquire(wanted, patience.toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        overdrawn = true;
      }
      held += overdrawn ? 0 : wanted;
    }

    /** The batch is complete, and another may grow. */
    void stopGrowing() {
      if (mayGrow) {
        mayGrow = false;
        growing.release();
      }
    }

    /** The batch is done with. */
    void vacate() {
      stopGrowing();
      if (held > 0) {
        pieces.release(held);
      }
      held = 0;
      overdrawn = false;
    }
  }
}
