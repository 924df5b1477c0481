package dev.dbadesk.sandbox;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Named shared and exclusive locks, for sp_getapplock and to keep DDL apart from other work. */
final class Locks {
  static final int GRANTED = 0;
  static final int GRANTED_AFTER_WAIT = 1;
  static final int TIMED_OUT = -1;
  static final int DEADLOCK = -3;

  enum Owner {
    STATEMENT,
    TRANSACTION,
    SESSION
  }

  record Claim(Session session, String resource, boolean exclusive, Owner owner) {}

  /** How many times each claim is held. */
  private final Map<Session, Map<Claim, Integer>> held = new HashMap<>();

  private final Map<Session, Claim> waiting = new HashMap<>();

  /** Returns one of sp_getapplock's codes. A negative timeout waits without end. */
  synchronized int acquire(Claim claim, long timeoutMillis) {
    long start = System.nanoTime();
    int outcome = GRANTED;
    waiting.put(claim.session(), claim);
    try {
      while (!blockers(claim).isEmpty()) {
        long left = timeoutMillis < 0 ? Long.MAX_VALUE : remaining(start, timeoutMillis);
        if (left <= 0) {
          return TIMED_OUT;
        }
        if (waitsFor(claim, claim.session(), new HashSet<>())) {
          return DEADLOCK;
        }
        pause(claim.session(), left);
        outcome = GRANTED_AFTER_WAIT;
      }
    } finally {
      waiting.remove(claim.session());
    }
    held.computeIfAbsent(claim.session(), session -> new HashMap<>()).merge(claim, 1, Integer::sum);
    return outcome;
  }

  synchronized boolean release(Claim claim) {
    Map<Claim, Integer> claims = held.get(claim.session());
    if (claims == null || !claims.containsKey(claim)) {
      return false;
    }
    claims.computeIfPresent(claim, (key, count) -> count == 1 ? null : count - 1);
    notifyAll();
    return true;
  }

  /** Releases the locks of this owner and of those that live less long. */
  synchronized void releaseAll(Session session, Owner owner) {
    Map<Claim, Integer> claims = held.get(session);
    if (claims != null && claims.keySet().removeIf(claim -> claim.owner().compareTo(owner) <= 0)) {
      if (!waiting.isEmpty()) {
        notifyAll();
      }
    }
    held.remove(session, Map.of());
  }

  /** Waits for WAITFOR, here because {@link #wake} is how a cancel reaches a waiting session. */
  synchronized void sleep(Session session, long millis) {
    long start = System.nanoTime();
    for (long left = millis; left > 0; left = remaining(start, millis)) {
      pause(session, left);
    }
  }

  synchronized void wake() {
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // Both callers loop.
  private void pause(Session session, long millis) {
    session.checkInterrupted();
    try {
      wait(millis);
    } catch (InterruptedException e) {
      throw new Jump(Jump.Kind.END_REQUEST);
    }
    session.checkInterrupted();
  }

  private static long remaining(long startNanos, long millis) {
    return millis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
  }

  private List<Session> blockers(Claim claim) {
    return held.values().stream()
        .flatMap(claims -> claims.keySet().stream())
        .filter(
            other ->
                other.resource().equals(claim.resource())
                    && (other.exclusive() || claim.exclusive()))
        .map(Claim::session)
        .filter(session -> session != claim.session())
        .toList();
  }

  private boolean waitsFor(Claim claim, Session target, Set<Session> seen) {
    for (Session blocker : blockers(claim)) {
      Claim next = waiting.get(blocker);
      if (blocker == target
          || (next != null && seen.add(blocker) && waitsFor(next, target, seen))) {
        return true;
      }
    }
    return false;
  }
}
