package dev.dbadesk.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.service.Problem;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;

/**
 * Sends the browser to the identity provider and takes it back. A link starts it, because the
 * content security policy lets no form lead to another site. A cookie holds the attempt, so any
 * replica can finish it.
 */
final class ProviderSignIn {
  static final String START = "/portal/sign-in/start";
  private static final String COOKIE = "dbadesk-sign-in";
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  /** In hex, twice this still fits a cookie. */
  private static final int LONGEST_NEXT = 1_500;

  private final SingleSignOn provider;
  private final Sessions sessions;

  ProviderSignIn(SingleSignOn provider, Sessions sessions) {
    this.provider = provider;
    this.sessions = sessions;
  }

  Reply start(RoutingContext context) {
    SessionKey key = SessionKey.fresh();
    String next = SignIn.destination(Exchange.here(context).parameters().get("next"));
    Reply away = Reply.redirect(provider.start(key.attempt()));
    sessions.setCookie(
        context,
        COOKIE,
        key.cookie()
            + "."
            + HexFormat.of().formatHex((next.length() > LONGEST_NEXT ? "/" : next).getBytes(UTF_8)),
        PATIENCE);
    return away;
  }

  Reply finish(RoutingContext context) {
    Map<String, String> query = Exchange.here(context).parameters();
    String[] cookie =
        Exchange.cookie(context, COOKIE)
            .filter(
                value -> value.matches("\\p{XDigit}{64}\\.\\p{XDigit}+") && value.length() % 2 == 1)
            .orElseThrow(ProviderSignIn::notBegunHere)
            .split("\\.", 2);
    SingleSignOn.Attempt attempt = new SessionKey(cookie[0]).attempt();
    if (!attempt.state().equals(query.get("state"))) {
      throw notBegunHere();
    }
    sessions.setCookie(context, COOKIE, "", Duration.ZERO);
    String code = query.get("code");
    if (code == null || code.isBlank()) {
      String error = query.getOrDefault("error", "");
      throw new Problem(
          401,
          "The identity provider did not sign you in"
              + (error.matches("\\w{1,60}") ? " (" + error + ")" : "")
              + ". Try again, or ask its administrators.");
    }
    SingleSignOn.Grant grant = provider.finish(attempt, code);
    if (!sessions.begin(context, grant.token(), grant.lifetime())) {
      throw new Problem(401, "The desk could not start your session. Sign in again.");
    }
    return Reply.redirect(
        SignIn.destination(new String(HexFormat.of().parseHex(cookie[1]), UTF_8)));
  }

  private static Problem notBegunHere() {
    return Problem.malformed(
        "This sign-in was not begun in this browser, or took over ten minutes. Sign in again.");
  }
}
