package dev.dbadesk.portal;

import dev.dbadesk.portal.Sessions.Session;
import dev.dbadesk.service.Problem;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Runs handlers off the event loop, and sends what they answer or throw. */
final class Responder {
  static final String SESSION = "portal.session";
  private static final Logger LOG = Logger.getLogger(Responder.class);
  private static final int THREADS = 64;
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final WorkerExecutor workers;
  private final Templates templates;
  private final Assets assets;

  Responder(Vertx vertx, Templates templates, Assets assets) {
    // A pool of its own: on the API's, waiting pages could take every thread that their answers
    // need.
    this.workers = vertx.createSharedWorkerExecutor("portal", THREADS, 1, TimeUnit.HOURS);
    this.templates = templates;
    this.assets = assets;
  }

  <T> void inBackground(RoutingContext context, Callable<T> work, Consumer<T> then) {
    workers.executeBlocking(work, false).onComplete(then::accept, context::fail);
  }

  void answer(RoutingContext context, Supplier<Reply> handler) {
    inBackground(
        context,
        () -> {
          send(context, handler.get());
          return true;
        },
        sent -> drain(context));
  }

  void failed(RoutingContext context) {
    if (context.response().headWritten() || context.response().closed()) {
      // Cut the connection, so that half a download does not pass for the whole.
      context.response().reset();
      return;
    }
    Problem problem = problemOf(context);
    if (Exchange.isHtmx(context)) {
      secured(context)
          .setStatusCode(problem.status())
          .putHeader("Content-Type", "text/plain; charset=UTF-8")
          .end(problem.detail());
    } else {
      show(
          context,
          Reply.view("problem")
              .withStatus(problem.status())
              .with("status", problem.status())
              .with("detail", problem.detail()));
    }
    drain(context);
  }

  /** A body that nobody reads would block the connection's next call. */
  private static void drain(RoutingContext context) {
    if (!context.request().isEnded()) {
      context.request().resume();
    }
  }

  private static Problem problemOf(RoutingContext context) {
    if (context.failure() instanceof Problem problem) {
      return problem;
    }
    if (context.statusCode() == 413) {
      return Problem.tooLarge("This is larger than the desk takes.");
    }
    if (context.statusCode() >= 400 && context.statusCode() < 500) {
      return new Problem(
          context.statusCode(),
          "The form or the address could not be read. A field may be too long.");
    }
    UUID reference = UUID.randomUUID();
    LOG.errorf(context.failure(), "Failure %s", reference);
    return new Problem(
        500,
        "The desk could not show this. Try again; if it persists, give its operators the reference "
            + reference
            + ".");
  }

  private void send(RoutingContext context, Reply reply) throws IOException {
    if (reply instanceof Reply.View view) {
      show(context, view);
    } else if (reply instanceof Reply.Redirect redirect) {
      boolean htmx = Exchange.isHtmx(context);
      secured(context)
          .setStatusCode(htmx ? 200 : 303)
          .putHeader(htmx ? "HX-Redirect" : "Location", redirect.address())
          .end();
    } else if (reply instanceof Reply.Download download) {
      Downloads.pass(download.source(), secured(context));
    }
  }

  private void show(RoutingContext context, Reply.View view) {
    Session session = context.get(SESSION);
    Link here = Exchange.here(context);
    String html =
        templates.render(
            view.with("me", session == null ? null : session.viewer())
                .with("csrf", session == null ? null : session.key().csrf())
                .with("here", here)
                .with("query", here.parameters())
                .with("assets", assets.folder())
                .with("theme", Exchange.cookie(context, "dbadesk-theme").orElse(null)));
    HttpServerResponse response = secured(context).setStatusCode(view.status());
    view.headers().forEach(response::putHeader);
    response.putHeader("Content-Type", "text/html; charset=UTF-8").end(html);
  }

  private static HttpServerResponse secured(RoutingContext context) {
    return context
        .response()
        .putHeader("Content-Security-Policy", POLICY)
        .putHeader("Referrer-Policy", "same-origin")
        .putHeader("Cache-Control", "no-store");
  }
}
