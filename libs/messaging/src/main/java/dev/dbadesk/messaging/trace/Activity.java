package dev.dbadesk.messaging.trace;

import dev.dbadesk.events.RequestSummary;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextKey;
import io.opentelemetry.context.Scope;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/**
 * A span of work for one request. It takes names and numbers, and never a message or an exception:
 * those can quote a script or a secret.
 */
public final class Activity implements AutoCloseable {
  private static final ContextKey<Activity> CURRENT = ContextKey.named("dbadesk-activity");

  /** Work to do within an activity. */
  @FunctionalInterface
  public interface Work<E extends Exception> {
    void run() throws E;
  }

  /** Work that has a result. */
  @FunctionalInterface
  public interface Call<T, E extends Exception> {
    T call() throws E;
  }

  private final Span span;
  private volatile @Nullable UUID requestId;

  Activity(Span span) {
    this.span = span;
  }

  /** The activity that this thread is within. */
  public static Optional<Activity> current() {
    return Optional.ofNullable(Context.current().get(CURRENT));
  }

  public Activity about(UUID request) {
    requestId = request;
    return with("dbadesk.request.id", request.toString());
  }

  boolean isAbout(UUID request) {
    return request.equals(requestId);
  }

  public Activity with(String attribute, String value) {
    span.setAttribute(attribute, value);
    return this;
  }

  public Activity with(String attribute, long value) {
    span.setAttribute(attribute, value);
    return this;
  }

  public Activity describing(RequestSummary request) {
    return with("dbadesk.request.kind", request.kind())
        .with("dbadesk.request.tag", request.tag())
        .with("dbadesk.request.channel", request.channel().wire())
        .with("dbadesk.target", request.target())
        .with("dbadesk.environment", request.environment());
  }

  /** {@code type} is a status or a class's name. */
  public void fail(String type) {
    span.setAttribute("error.type", type).setStatus(StatusCode.ERROR);
  }

  public SpanContext context() {
    return span.getSpanContext();
  }

  /** Until the scope is closed, this thread's log lines and events belong to this activity. */
  @SuppressWarnings("MustBeClosedChecker") // Closed with the scope that is returned.
  public Scope enter() {
    Scope scope = Context.root().with(span).with(CURRENT, this).makeCurrent();
    Map<String, @Nullable Object> ids = new HashMap<>();
    ids.put("requestId", requestId == null ? null : requestId.toString());
    ids.put("traceId", context().getTraceId());
    ids.put("spanId", context().getSpanId());
    swapWithLog(ids);
    return () -> {
      swapWithLog(ids);
      scope.close();
    };
  }

  private static void swapWithLog(Map<String, @Nullable Object> ids) {
    ids.replaceAll(
        (name, value) -> {
          Object before = MDC.get(name);
          if (value == null) {
            MDC.remove(name);
          } else {
            MDC.put(name, value);
          }
          return before;
        });
  }

  /** Does the work within this activity, which fails if the work throws. */
  public <E extends Exception> void run(Work<E> work) throws E {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  public <T, E extends Exception> T call(Call<T, E> work) throws E {
    try (Scope ignored = enter()) {
      return work.call();
    } catch (Exception e) {
      fail(e.getClass().getName());
      throw e;
    }
  }

  /** Ends it at a time that has passed. */
  public void endAt(Instant end) {
    span.end(end);
  }

  @Override
  public void close() {
    span.end();
  }
}
