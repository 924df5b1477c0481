package dev.dbadesk.intake.portal;

import dev.dbadesk.intake.identity.Oidc;
import dev.dbadesk.portal.Portal;
import dev.dbadesk.portal.PortalSettings;
import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Serves the portal at the desk's base URL. */
@Singleton
class PortalHost {
  private final PortalSettings settings;

  PortalHost(
      @ConfigProperty(name = "dbadesk.portal.api-url") URI api,
      @ConfigProperty(name = "dbadesk.base-url") Optional<String> baseUrl,
      @ConfigProperty(name = "dbadesk.portal.session-lifetime") Duration lifetime,
      @ConfigProperty(name = "dbadesk.portal.sign-in-links") boolean links,
      @ConfigProperty(name = "quarkus.http.body.uploads-directory") Path uploads,
      @ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize largest,
      Oidc oidc) {
    this.settings =
        new PortalSettings(
            api,
            baseUrl.orElse(""),
            lifetime,
            links,
            uploads,
            largest.asLongValue(),
            oidc.forPortalAt(baseUrl.orElse("")).orElse(null));
  }

  void install(@Observes Router router, Vertx vertx, StoredSessions sessions) {
    Portal.install(vertx, router, sessions, settings);
  }
}
