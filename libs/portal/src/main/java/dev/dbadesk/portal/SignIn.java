package dev.dbadesk.portal;

import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one page that needs no session. */
final class SignIn {
  static final String PATH = "/portal/sign-in";
  private static final Pattern OWN_PAGE = Pattern.compile("/portal/[!-~]*");

  private final Sessions sessions;
  private final PortalSettings settings;

  SignIn(Sessions sessions, PortalSettings settings) {
    this.sessions = sessions;
    this.settings = settings;
  }

  /** Sends the browser to sign in, and afterwards to the page that it was at or asked for. */
  static Reply demand(RoutingContext context) {
    String page =
        Exchange.isHtmx(context)
            ? Objects.toString(context.request().getHeader("HX-Current-URL"), "")
                .replaceFirst("^https?://[^/]*", "")
            : context.request().method().name().equals("GET")
                ? Exchange.here(context).toString()
                : "";
    return Reply.redirect(
        Link.to(PATH).with("next", OWN_PAGE.matcher(page).matches() ? page : null));
  }

  Reply show(RoutingContext context) {
    Map<String, String> query = Exchange.here(context).parameters();
    String token = query.get("token");
    return token != null && settings.signInLinks()
        ? attempt(context, token, query.get("next"))
        : form(query.get("next"));
  }

  Reply submit(RoutingContext context) {
    return attempt(
        context,
        Objects.toString(context.request().getFormAttribute("token"), ""),
        context.request().getFormAttribute("next"));
  }

  private Reply attempt(RoutingContext context, String token, @Nullable String next) {
    return sessions.begin(
            context, token.strip().replaceFirst("(?i)^Bearer +", ""), settings.sessionLifetime())
        ? Reply.redirect(destination(next))
        : form(next).with("refused", true).withStatus(401);
  }

  private Reply.View form(@Nullable String next) {
    return Reply.view("sign-in")
        .with("next", destination(next))
        .with(
            "provider",
            settings.singleSignOn() == null
                ? null
                : Link.to(ProviderSignIn.START).with("next", destination(next)).toString());
  }

  /** Never another site. */
  static String destination(@Nullable String next) {
    return next != null && OWN_PAGE.matcher(next).matches() ? next : "/";
  }
}
