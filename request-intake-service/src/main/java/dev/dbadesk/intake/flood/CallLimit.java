package dev.dbadesk.intake.flood;

import dev.dbadesk.service.Problem;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.Context;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Keeps one sender's submissions and previews from taking all of intake's threads and database
 * connections. A call that waits for its turn holds neither, and its body is not yet read.
 */
@Singleton
class CallLimit {
  /** After authentication and the limit on an upload's size. */
  private static final int ORDER = -40;

  private static final int MOST_WAITING = 1_000;

  private final Turns turns;

  CallLimit(
      @ConfigProperty(name = "dbadesk.calls-at-once-per-sender", defaultValue = "12") int atOnce) {
    this.turns = new Turns(Math.max(1, atOnce), MOST_WAITING);
  }

  void install(@Observes Router router) {
    router.route().order(ORDER).handler(this::admit);
  }

  private void admit(RoutingContext call) {
    if (!isLimited(call) || !(call.user() instanceof QuarkusHttpUser user)) {
      call.next();
      return;
    }
    String sender = user.getSecurityIdentity().getPrincipal().getName();
    Context own = call.vertx().getOrCreateContext();
    if (!turns.take(sender, () -> own.runOnContext(turn -> go(call, sender)))) {
      // The body is read and dropped, so that the connection can be used again.
      call.request().resume();
      Problem.tooMany("Too many of your calls are waiting for an answer. Send fewer at once.")
          .send(call.response());
    }
  }

  private static boolean isLimited(RoutingContext call) {
    return call.request().method().equals(HttpMethod.POST)
        && Stream.of("/api/v1/requests", "/api/v1/previews")
            .anyMatch(call.normalizedPath()::startsWith);
  }

  private void go(RoutingContext call, String sender) {
    if (call.response().closed() || call.response().ended()) {
      turns.end(sender);
    } else {
      // The answer may end on one thread as the connection closes on another.
      AtomicBoolean over = new AtomicBoolean();
      call.addEndHandler(
          ended -> {
            if (!over.getAndSet(true)) {
              turns.end(sender);
            }
          });
      call.next();
    }
  }
}
