package dev.dbadesk.portal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.service.Problem;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import java.net.http.HttpClient;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Ties a cookie to a token. The API is asked whose it is at every call, so revoking it is felt at
 * once.
 */
final class Sessions {
  /** Someone who is signed in. */
  record Session(SessionKey key, Viewer viewer, Api api) {}

  private static final String COOKIE = "dbadesk-session";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final SessionStore store;
  private final PortalSettings settings;

  Sessions(SessionStore store, PortalSettings settings) {
    this.store = store;
    this.settings = settings;
  }

  Optional<Session> of(RoutingContext context) {
    return keyOf(context)
        .flatMap(key -> store.find(key.id()).flatMap(stored -> recognise(key, key.open(stored))));
  }

  /** False if the API does not know the token. */
  boolean begin(RoutingContext context, String token, Duration lifetime) {
    SessionKey key = SessionKey.fresh();
    if (!token.matches("[ -~]{1,8000}") || recognise(key, token).isEmpty()) {
      return false;
    }
    keyOf(context).ifPresent(earlier -> store.remove(earlier.id()));
    store.put(key.id(), key.seal(token), Instant.now().plus(lifetime));
    setCookie(context, COOKIE, key.cookie(), lifetime);
    return true;
  }

  void end(RoutingContext context) {
    keyOf(context).ifPresent(key -> store.remove(key.id()));
    setCookie(context, COOKIE, "", Duration.ZERO);
  }

  private Optional<Session> recognise(SessionKey key, String token) {
    Api api = new Api(http, settings.api(), token);
    try {
      JsonNode me = api.get("/api/v1/me");
      Set<String> roles = new TreeSet<>();
      me.path("roles").forEach(role -> roles.add(role.asText()));
      return Optional.of(
          new Session(
              key, new Viewer(me.path("name").asText(), me.path("email").asText(), roles), api));
    } catch (Problem e) {
      if (e.status() == 401 || e.status() == 403) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static Optional<SessionKey> keyOf(RoutingContext context) {
    return Exchange.cookie(context, COOKIE).map(SessionKey::new);
  }

  /** Lax, as a strict cookie would be left out when a link in a mail is followed. */
  void setCookie(RoutingContext context, String name, String value, Duration lifetime) {
    context
        .response()
        .addCookie(
            Cookie.cookie(name, value)
                .setPath("/")
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.LAX)
                .setSecure(context.request().isSSL() || settings.baseUrl().startsWith("https:"))
                .setMaxAge(lifetime.toSeconds()));
  }
}
