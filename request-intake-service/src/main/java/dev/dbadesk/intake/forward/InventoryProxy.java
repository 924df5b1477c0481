package dev.dbadesk.intake.forward;

import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Vouchers;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.PoolOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.httpproxy.Body;
import io.vertx.httpproxy.HttpProxy;
import io.vertx.httpproxy.ProxyContext;
import io.vertx.httpproxy.ProxyInterceptor;
import io.vertx.httpproxy.ProxyResponse;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Forwards inventory's routes, so that users see one base URL. Inventory checks the token again, or
 * a voucher for one that only intake can recognise.
 */
@Singleton
class InventoryProxy implements ProxyInterceptor {
  private static final List<String> ROUTES =
      List.of(
          "/api/v1/requests",
          "/api/v1/history/*",
          "/api/v1/evidence",
          "/api/v1/coverage",
          "/api/v1/audit",
          "/api/v1/audit/verify",
          "/api/v1/versions",
          "/api/v1/versions/history",
          "/api/v1/versions/matrix",
          "/q/inventory/*");

  /** Those that are inventory's by every method, with all that is below them. */
  private static final List<String> TREES =
      Stream.of(
              "instances",
              "databases",
              "findings",
              "jobs",
              "error-logs",
              "recoverability",
              "baselines",
              "schemas",
              "fleet")
          .map(name -> "/api/v1/" + name + "/*")
          .toList();

  private static final int MAX_CONNECTIONS = 512;

  private final HttpProxy proxy;
  private final Vouchers vouchers;

  InventoryProxy(
      Vertx vertx,
      @ConfigProperty(name = "dbadesk.inventory-url") URI inventory,
      Vouchers vouchers) {
    this.vouchers = vouchers;
    boolean tls = "https".equals(inventory.getScheme());
    this.proxy =
        HttpProxy.reverseProxy(
                vertx.createHttpClient(
                    new HttpClientOptions().setSsl(tls).setConnectTimeout(5_000),
                    new PoolOptions().setHttp1MaxSize(MAX_CONNECTIONS)))
            .origin(
                inventory.getPort() > 0 ? inventory.getPort() : tls ? 443 : 80,
                inventory.getHost());
  }

  void install(@Observes Router router) {
    proxy.addInterceptor(this);
    TREES.forEach(route -> router.route(route).handler(this::forward));
    ROUTES.forEach(route -> router.get(route).handler(this::forward));
  }

  private void forward(RoutingContext context) {
    BearerTokens.recognized(context)
        .ifPresent(
            caller ->
                context
                    .request()
                    .headers()
                    .set("Authorization", "Bearer " + vouchers.issue(caller)));
    proxy.handle(context.request());
  }

  @Override
  public Future<ProxyResponse> handleProxyRequest(ProxyContext context) {
    return context
        .sendRequest()
        .otherwise(
            failure -> {
              Problem problem =
                  Problem.unavailable("The inventory service is not answering. Try again shortly.");
              return context
                  .request()
                  .release()
                  .response()
                  .setStatusCode(problem.status())
                  .putHeader("Content-Type", Problem.MEDIA_TYPE)
                  .setBody(Body.body(Buffer.buffer(problem.toJson())));
            });
  }
}
