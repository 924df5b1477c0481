package dev.dbadesk.portal;

import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/** What every call's headers say. */
final class Exchange {
  private Exchange() {}

  static boolean isHtmx(RoutingContext context) {
    return context.request().getHeader("HX-Request") != null;
  }

  static Optional<String> cookie(RoutingContext context, String name) {
    return Optional.ofNullable(context.request().getCookie(name)).map(Cookie::getValue);
  }

  static Link here(RoutingContext context) {
    String query = context.request().query();
    try {
      return Link.parse(context.normalizedPath() + (query == null ? "" : "?" + query));
    } catch (IllegalArgumentException e) {
      return Link.to(context.normalizedPath());
    }
  }

  /** Browsers say where a call came from: over HTTPS in one header, else in the other. */
  static boolean isFromElsewhere(RoutingContext context, String baseUrl) {
    String site = context.request().getHeader("Sec-Fetch-Site");
    if (site != null) {
      return !site.equals("same-origin") && !site.equals("none");
    }
    String origin = context.request().getHeader("Origin");
    return origin != null
        && !origin.endsWith("://" + context.request().getHeader("Host"))
        && !(baseUrl + "/").startsWith(origin + "/");
  }
}
