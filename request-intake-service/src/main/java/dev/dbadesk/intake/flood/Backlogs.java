package dev.dbadesk.intake.flood;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the requests of one sender that have not ended. Requests for a target keep their order, so
 * this is also the most that one sender can put ahead of another.
 */
@Singleton
public class Backlogs {
  /** Counting takes as long as the backlog is, so in between a count is only added to. */
  private static final Duration RECOUNT_AFTER = Duration.ofSeconds(1);

  /** Drop files prove no identity, so they all count as one sender's. */
  private static final String DROP_FILES = "";

  private static final String UNENDED =
      """
      SELECT count(*) FROM request
      WHERE coalesce(submitted_by, '') = ? AND part_of IS NULL
        AND status NOT IN ('succeeded', 'failed', 'cancelled', 'rejected')
      """;

  private final Map<String, Backlog> backlogs = new ConcurrentHashMap<>();
  private final Jdbi jdbi;
  private final int limit;

  Backlogs(
      Jdbi jdbi,
      @ConfigProperty(name = "dbadesk.open-requests-per-sender", defaultValue = "20000")
          int limit) {
    this.jdbi = jdbi;
    this.limit = limit;
  }

  /** Refuses a caller, or with none a drop file, that is at the limit. */
  public void requireRoom(@Nullable Caller sender) {
    if (of(sender).size() >= limit) {
      throw Problem.tooMany(
          String.format(
              Locale.ROOT,
              "%s %,d requests that have not ended, which is the limit. Send this one again when some have ended or been cancelled.",
              sender == null ? "Drop files have made" : "You have",
              limit));
    }
  }

  /** Takes note of a request that has been stored. */
  public void add(@Nullable Caller sender) {
    of(sender).add();
  }

  private Backlog of(@Nullable Caller sender) {
    return backlogs.computeIfAbsent(sender == null ? DROP_FILES : sender.name(), Backlog::new);
  }

  private final class Backlog {
    private final String sender;
    private long size;
    private long goodUntil = System.nanoTime();

    Backlog(String sender) {
      this.sender = sender;
    }

    synchronized long size() {
      if (System.nanoTime() - goodUntil >= 0) {
        size = jdbi.withHandle(handle -> handle.select(UNENDED, sender).mapTo(Long.class).one());
        goodUntil = System.nanoTime() + RECOUNT_AFTER.toNanos();
      }
      return size;
    }

    synchronized void add() {
      size++;
    }
  }
}
