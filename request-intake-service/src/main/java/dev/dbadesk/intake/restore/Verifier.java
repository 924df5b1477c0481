package dev.dbadesk.intake.restore;

import dev.dbadesk.intake.submit.WorkerRoute;
import dev.dbadesk.service.ServiceKey;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The backup verifier, which alone can log in to servers to preview a restore. */
@Singleton
class Verifier {
  private final WorkerRoute route;

  @Inject
  Verifier(@ConfigProperty(name = "dbadesk.verifier-url") Optional<URI> url, ServiceKey key) {
    this(url, key.token());
  }

  Verifier(Optional<URI> url, String token) {
    this.route =
        new WorkerRoute(
            "backup verifier",
            "DBADESK_VERIFIER_URL",
            url.map(base -> base.resolve("/internal/restore-previews")),
            token);
  }

  WorkerRoute route() {
    return route;
  }
}
