package dev.dbadesk.messaging;

import java.time.Duration;
import java.util.Optional;
import org.jdbi.v3.core.HandleConsumer;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** The right to work on one item, kept up in the background for as long as the worker runs. */
public final class Lease {
  private final Jdbi jdbi;
  private final WorkItems.Claim claim;
  private volatile @Nullable String cancelledBy;
  private volatile boolean lost;
  private volatile boolean stopping;
  private boolean finished;
  private Duration retryDelay = Duration.ofSeconds(5);

  Lease(Jdbi jdbi, WorkItems.Claim claim) {
    this.jdbi = jdbi;
    this.claim = claim;
    this.cancelledBy = claim.cancelledBy();
  }

  public String id() {
    return claim.id();
  }

  public String payload() {
    return claim.payload();
  }

  /** 1 for the item's first worker, and one more for each that took it up again. */
  public int attempt() {
    return claim.number();
  }

  /** How long the item had been queued when this worker got it, by the database's clock. */
  public Duration waited() {
    return claim.waited();
  }

  public Optional<String> cancelledBy() {
    return Optional.ofNullable(cancelledBy);
  }

  /** Whether the worker should return at its next safe point, for another to go on from there. */
  public boolean handingOver() {
    return stopping || lost;
  }

  /**
   * Commits a change if this worker still owns the item. It waits out a database outage and may so
   * run the change twice.
   *
   * @throws LeaseLostException if another worker has taken over
   */
  public void write(HandleConsumer<RuntimeException> change) {
    Outages.outlast(
        () ->
            jdbi.inTransaction(
                transaction -> {
                  WorkItems.Held held =
                      WorkItems.fence(transaction, claim)
                          .orElseThrow(() -> new LeaseLostException(claim.id()));
                  cancel(held.cancelledBy());
                  change.useHandle(transaction);
                  return held;
                }),
        () -> stopping);
  }

  /**
   * As {@link #write}, but in one round trip, for what is written at every step.
   *
   * @param insert an INSERT that selects {@code FROM permit}, which has a row only while the lease
   *     stands
   */
  public void insert(String insert, Object... values) {
    cancel(
        Outages.outlast(
                () -> jdbi.withHandle(handle -> WorkItems.fenced(handle, claim, insert, values)),
                () -> stopping)
            .orElseThrow(() -> new LeaseLostException(claim.id()))
            .cancelledBy());
  }

  /** Commits a last change together with the end of the item. */
  public void finish(HandleConsumer<RuntimeException> change) {
    write(
        transaction -> {
          change.useHandle(transaction);
          WorkItems.finish(transaction, claim);
        });
    finished = true;
  }

  /** How long to wait before offering the item again, should the worker leave it unfinished. */
  public void retryAfter(Duration delay) {
    retryDelay = delay;
  }

  WorkItems.Claim claim() {
    return claim;
  }

  void cancel(@Nullable String by) {
    if (by != null) {
      cancelledBy = by;
    }
  }

  void lose() {
    lost = true;
  }

  void stop() {
    stopping = true;
  }

  void release() {
    if (!finished) {
      jdbi.useHandle(
          handle -> WorkItems.release(handle, claim, stopping ? Duration.ZERO : retryDelay));
    }
  }
}
