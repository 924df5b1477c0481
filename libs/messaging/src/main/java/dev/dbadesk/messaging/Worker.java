package dev.dbadesk.messaging;

/** Does the work that a service queues. A service that queues work has one. */
public interface Worker {
  /**
   * Runs one item, and ends by calling {@link Lease#finish}. If it returns or throws without that,
   * the item is offered again, to any replica.
   */
  void work(Lease lease) throws Exception;

  /** How many items one replica runs at once. */
  int slots();
}
