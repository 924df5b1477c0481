package dev.dbadesk.portal;

import dev.dbadesk.portal.Sessions.Session;
import dev.dbadesk.service.Problem;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Lets a call through to its handler only with a session and, if it posts, that session's CSRF
 * token.
 */
final class Gate implements Routes {
  private static final long LARGEST_FORM = 4L << 20;

  private final Router router;
  private final Sessions sessions;
  private final Responder responder;
  private final String baseUrl;
  private final BodyHandler forms;
  private final BodyHandler uploads;

  Gate(Router router, Sessions sessions, Responder responder, PortalSettings settings) {
    this.router = router;
    this.sessions = sessions;
    this.responder = responder;
    this.baseUrl = settings.baseUrl();
    this.forms = BodyHandler.create(false).setBodyLimit(LARGEST_FORM);
    this.uploads =
        BodyHandler.create(settings.uploads().toString())
            .setDeleteUploadedFilesOnEnd(true)
            .setBodyLimit(settings.largestUpload());
  }

  @Override
  public void get(String path, Handler handler) {
    router.get(path).handler(this::admit).handler(context -> serve(context, handler));
  }

  @Override
  public void post(String path, Handler handler) {
    guarded(path, forms, context -> serve(context, handler));
  }

  @Override
  public void upload(String path, Handler handler) {
    guarded(path, uploads, context -> serve(context, handler));
  }

  /** A page that is open to anyone. */
  void open(String path, Function<RoutingContext, Reply> page) {
    router.get(path).handler(context -> responder.answer(context, () -> page.apply(context)));
  }

  /** A page and its form that are open to anyone. */
  void open(
      String path, Function<RoutingContext, Reply> page, Function<RoutingContext, Reply> form) {
    open(path, page);
    router.post(path).handler(this::ownSiteOnly);
    router
        .post(path)
        .handler(forms)
        .handler(context -> responder.answer(context, () -> form.apply(context)));
  }

  /** The body is read only once the sender is known. */
  private void guarded(String path, BodyHandler body, Consumer<RoutingContext> answer) {
    router.post(path).handler(this::ownSiteOnly).handler(this::admit);
    router.post(path).handler(body).handler(this::checkCsrf).handler(answer::accept);
  }

  private void ownSiteOnly(RoutingContext context) {
    if (Exchange.isFromElsewhere(context, baseUrl)) {
      context.fail(Problem.forbidden("This form was sent from another site, so nothing was done."));
    } else {
      context.next();
    }
  }

  private void admit(RoutingContext context) {
    if (!context.request().isEnded()) {
      context.request().pause();
    }
    responder.inBackground(
        context,
        () -> sessions.of(context),
        found -> {
          if (found.isPresent()) {
            context.put(Responder.SESSION, found.get()).next();
          } else {
            responder.answer(context, () -> SignIn.demand(context));
          }
        });
  }

  private void checkCsrf(RoutingContext context) {
    SessionKey key = context.<Session>get(Responder.SESSION).key();
    if (key.accepts(context.request().getHeader("X-CSRF-Token"))
        || key.accepts(context.request().getFormAttribute("csrf"))) {
      context.next();
    } else {
      context.fail(
          Problem.forbidden(
              "This page is from before you last signed in, so nothing was done. Reload it and try again."));
    }
  }

  private void serve(RoutingContext context, Handler handler) {
    Session session = context.get(Responder.SESSION);
    responder.answer(
        context, () -> handler.handle(new Visit(context, session.viewer(), session.api())));
  }

  void signOut(String path) {
    guarded(
        path,
        forms,
        context ->
            responder.answer(
                context,
                () -> {
                  sessions.end(context);
                  return Reply.redirect(SignIn.PATH);
                }));
  }
}
