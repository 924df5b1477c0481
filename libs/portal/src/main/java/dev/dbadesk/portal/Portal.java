package dev.dbadesk.portal;

import dev.dbadesk.portal.fleet.FleetSection;
import dev.dbadesk.portal.form.FormSection;
import dev.dbadesk.portal.home.HomeSection;
import dev.dbadesk.portal.recovery.RecoverySection;
import dev.dbadesk.portal.request.RequestSection;
import dev.dbadesk.portal.tokens.TokenSection;
import dev.dbadesk.service.Problem;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The web pages. They call the REST API with the viewer's own token, and so can do no more than it.
 */
public final class Portal {
  private Portal() {}

  public static void install(
      Vertx vertx, Router router, SessionStore store, PortalSettings settings) {
    Assets assets = new Assets();
    Sessions sessions = new Sessions(store, settings);
    Responder responder = new Responder(vertx, new Templates(), assets);
    Gate gate = new Gate(router, sessions, responder, settings);
    SignIn signIn = new SignIn(sessions, settings);

    router.routeWithRegex("/|/portal(/.*)?").failureHandler(responder::failed);
    assets.install(router);
    gate.open(SignIn.PATH, signIn::show, signIn::submit);
    if (settings.singleSignOn() != null) {
      ProviderSignIn provider = new ProviderSignIn(settings.singleSignOn(), sessions);
      gate.open(ProviderSignIn.START, provider::start);
      gate.open(SingleSignOn.CALLBACK, provider::finish);
    }
    gate.signOut("/portal/sign-out");
    sections().forEach(section -> section.install(gate));
    gate.get("/portal", visit -> Reply.redirect("/"));
    gate.get(
        "/portal/*",
        visit -> {
          throw Problem.notFound("There is no page at this address.");
        });
  }

  /** The method and path of each page and form, as in {@code GET /portal/history}. */
  public static List<String> addresses() {
    List<String> found = new ArrayList<>();
    Routes list =
        new Routes() {
          @Override
          public void get(String path, Handler handler) {
            found.add("GET " + path);
          }

          @Override
          public void post(String path, Handler handler) {
            found.add("POST " + path);
          }

          @Override
          public void upload(String path, Handler handler) {
            post(path, handler);
          }
        };
    sections().forEach(section -> section.install(list));
    return found;
  }

  private static Stream<Section> sections() {
    return Stream.of(
        new HomeSection(),
        new FormSection(),
        new RequestSection(),
        new RecoverySection(),
        new FleetSection(),
        new TokenSection(),
        new Downloads());
  }
}
