package dev.dbadesk.messaging;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * Durable work, shared among replicas. Items of one lane run one at a time in sequence; lanes run
 * side by side. When a replica dies its leases run out and another takes its items up.
 */
@Singleton
public class WorkQueue {
  private static final Logger LOG = Logger.getLogger(WorkQueue.class);
  private static final Duration POLL = Duration.ofSeconds(1);

  private final Jdbi jdbi;
  private final Instance<Worker> worker;
  private final Duration leaseTime;
  private final Duration handoverWait;
  private final Map<String, Lease> held = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** When many items end together, one claim serves for all their successors. */
  private final Pace pace = new Pace(Duration.ofMillis(30), 8);

  private final Loop claiming = new Loop("work-claimer", POLL, this::claim);
  private final Loop renewing = new Loop("lease-renewer", POLL, this::renew);

  WorkQueue(
      Jdbi jdbi,
      Instance<Worker> worker,
      @ConfigProperty(name = "dbadesk.work.lease", defaultValue = "12s") Duration leaseTime,
      @ConfigProperty(name = "dbadesk.work.handover-wait", defaultValue = "8s")
          Duration handoverWait) {
    this.jdbi = jdbi;
    this.worker = worker;
    this.leaseTime = leaseTime;
    this.handoverWait = handoverWait;
  }

  /** Queues an item that waits for no other. An id that is already known is passed over. */
  public void add(Handle transaction, String id, String payload) {
    add(transaction, id, id, 1, payload);
  }

  /** Queues an item in a lane whose sequence numbers run from 1 without gaps. */
  public void add(Handle transaction, String id, String lane, long sequence, String payload) {
    add(transaction, id, lane, sequence, SlotShares.NOBODY, payload);
  }

  /** The same, for an owner who gets only a share of the slots. */
  public void add(
      Handle transaction, String id, String lane, long sequence, String owner, String payload) {
    WorkItems.add(transaction, id, lane, sequence, owner, payload);
    transaction.afterCommit(claiming::wake);
  }

  /** Marks an item, for its worker to see through {@link Lease#cancelledBy}. */
  public void cancel(Handle transaction, String id, String by) {
    WorkItems.cancel(transaction, id, by);
    transaction.afterCommit(
        () -> {
          claiming.wake();
          renewing.wake();
        });
  }

  void start(@Observes StartupEvent event) {
    if (worker.isResolvable()) {
      claiming.start();
      renewing.start();
    }
  }

  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    claiming.close();
    held.values().forEach(Lease::stop);
    if (!held.isEmpty()) {
      LOG.infof(
          "Waiting up to %d s for the running steps of %s",
          handoverWait.toSeconds(), held.keySet());
    }
    threads.shutdown();
    if (!threads.awaitTermination(handoverWait.toMillis(), TimeUnit.MILLISECONDS)) {
      LOG.warnf("Stopping in the middle of %s", held.keySet());
    }
    renewing.close();
  }

  private void claim() throws InterruptedException {
    SlotShares shares =
        SlotShares.of(
            worker.get().slots(),
            held.values().stream().map(lease -> lease.claim().owner()).toList());
    if (shares.most() == 0) {
      return;
    }
    List<WorkItems.Claim> claims = jdbi.inTransaction(transaction -> claim(transaction, shares));
    if (claims.size() == shares.most()) {
      claiming.wake();
    }
    for (WorkItems.Claim claim : claims) {
      Lease lease = new Lease(jdbi, claim);
      held.put(claim.id(), lease);
      renewing.stir();
      threads.execute(() -> work(lease));
    }
    pace.keep();
  }

  private List<WorkItems.Claim> claim(Handle transaction, SlotShares shares) {
    if (!WorkItems.takeTurn(transaction)) {
      claiming.rest();
      return List.of();
    }
    return WorkItems.claim(transaction, shares, List.copyOf(held.keySet()), leaseTime);
  }

  private void work(Lease lease) {
    try {
      worker.get().work(lease);
    } catch (LeaseLostException e) {
      LOG.warn(e.getMessage());
    } catch (Exception e) {
      LOG.errorf(e, "Work on %s failed and will be taken up again", lease.id());
    } finally {
      release(lease);
    }
  }

  private void release(Lease lease) {
    held.remove(lease.id());
    try {
      lease.release();
    } catch (RuntimeException e) {
      LOG.debugf(e, "The lease on %s is left to run out", lease.id());
    }
    claiming.wake();
  }

  private void renew() {
    Map<String, Lease> unconfirmed = new HashMap<>(held);
    if (unconfirmed.isEmpty()) {
      renewing.rest();
      return;
    }
    List<WorkItems.Claim> claims = unconfirmed.values().stream().map(Lease::claim).toList();
    for (WorkItems.Held standing :
        jdbi.withHandle(handle -> WorkItems.renew(handle, claims, leaseTime))) {
      requireNonNull(unconfirmed.remove(standing.id())).cancel(standing.cancelledBy());
    }
    unconfirmed.values().forEach(Lease::lose);
  }
}
