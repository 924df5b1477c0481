package dev.dbadesk.stack.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.StackException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends and follows a request for a program, through restarts of the desk or of a proxy. */
public final class Pipeline {
  public static final int SUCCEEDED = 0;
  public static final int FAILED = 1;
  public static final int NOT_ENDED = 3;

  private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);
  private static final long LONGEST_PAUSE_MILLIS = 5000;

  private final DeskClient desk;
  private final Duration retryFor;
  private final Progress progress;

  public Pipeline(DeskClient desk, Duration retryFor, Progress progress) {
    this.desk = desk;
    this.retryFor = retryFor;
    this.progress = progress;
  }

  /** Returns the request's id. Every try carries the same key, so at most one is stored. */
  public String submit(JsonNode request, @Nullable Path zip, String key)
      throws InterruptedException, NoAnswerException {
    try {
      // A refused upload can look like a broken connection, so the token is tried first.
      call(200, () -> desk.get("/api/v1/me"));
    } catch (NoAnswerException e) {
      throw new StackException(e.getMessage() + " Nothing was sent.", e);
    }
    DeskClient keyed = desk.withHeader("Idempotency-Key", key);
    try {
      return call(202, () -> zip == null ? keyed.submit(request) : keyed.upload(request, zip))
          .path("id")
          .asText();
    } catch (NoAnswerException e) {
      throw new NoAnswerException(
          e.getMessage()
              + " The request may have been stored. Send it again with --idempotency-key "
              + key);
    }
  }

  /** Shows the request until it ends, needs a person or the time is up, and returns it. */
  public JsonNode follow(String id, Duration timeout, boolean throughApproval)
      throws InterruptedException, NoAnswerException {
    long began = System.nanoTime();
    long wait = 0;
    while (true) {
      String path = DeskClient.REQUESTS + "/" + id + "?wait=" + wait;
      JsonNode request = call(200, () -> desk.get(path));
      progress.show(request);
      String status = request.path("status").asText();
      boolean unapproved = status.equals("awaiting-approval");
      Duration left = timeout.minusNanos(System.nanoTime() - began);
      if (exitCode(request) != NOT_ENDED
          || status.equals("needs-attention")
          || (unapproved && !throughApproval)
          || left.isNegative()) {
        return request;
      }
      // A long list of steps is fetched less often.
      wait = Math.min(1 + request.path("steps").size() / 1000, left.toSeconds() + 1);
      if (unapproved) {
        // The desk does not hold the call for a request that needs a person.
        TimeUnit.SECONDS.sleep(wait);
      }
    }
  }

  public static int exitCode(JsonNode request) {
    return switch (request.path("status").asText()) {
      case "succeeded" -> SUCCEEDED;
      case "failed", "cancelled", "rejected" -> FAILED;
      default -> NOT_ENDED;
    };
  }

  private JsonNode call(int expected, Supplier<Reply> call)
      throws InterruptedException, NoAnswerException {
    Instant deadline = null;
    for (long pause = 250; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS)) {
      String trouble;
      try {
        Reply reply = call.get();
        if (reply.status() == expected) {
          return reply.json();
        }
        trouble = describe(reply);
        if (!PASSING.contains(reply.status())) {
          throw new StackException(trouble);
        }
      } catch (UncheckedIOException e) {
        trouble = e.getMessage() + " (" + e.getCause() + ").";
      }
      if (deadline == null) {
        deadline = Instant.now().plus(retryFor);
      }
      if (!Instant.now().isBefore(deadline)) {
        throw new NoAnswerException(trouble);
      }
      progress.say(trouble + " Trying again.");
      Thread.sleep(pause);
    }
  }

  private static String describe(Reply reply) {
    String cause;
    if (reply.header("Content-Type").contains("problem+json")) {
      cause = reply.detail();
    } else if (reply.status() == 401 || reply.status() == 403) {
      cause = "Check the token and its roles.";
    } else {
      cause = "Check that the URL is the desk's.";
    }
    return "The answer was HTTP " + reply.status() + ". " + cause;
  }
}
