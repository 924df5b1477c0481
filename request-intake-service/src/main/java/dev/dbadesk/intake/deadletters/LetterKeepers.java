package dev.dbadesk.intake.deadletters;

import dev.dbadesk.service.Problem;
import dev.dbadesk.service.ServiceKey;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The five services, by the names that their dead letters carry. */
@Singleton
class LetterKeepers {
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final List<LetterKeeper> all;

  LetterKeepers(
      @ConfigProperty(name = "dbadesk.portal.api-url") URI intake,
      @ConfigProperty(name = "dbadesk.executor-url") Optional<URI> executor,
      @ConfigProperty(name = "dbadesk.verifier-url") Optional<URI> verifier,
      @ConfigProperty(name = "dbadesk.notifier-url") Optional<URI> notifier,
      @ConfigProperty(name = "dbadesk.inventory-url") Optional<URI> inventory,
      ServiceKey key) {
    this.all =
        List.of(
            new LetterKeeper(
                "request-intake-service",
                "DBADESK_PORTAL_API_URL",
                Optional.of(intake),
                http,
                key.token()),
            new LetterKeeper(
                "deploy-executor-service", "DBADESK_EXECUTOR_URL", executor, http, key.token()),
            new LetterKeeper(
                "backup-verifier-service", "DBADESK_VERIFIER_URL", verifier, http, key.token()),
            new LetterKeeper(
                "notifier-service", "DBADESK_NOTIFIER_URL", notifier, http, key.token()),
            new LetterKeeper(
                "inventory-service", "DBADESK_INVENTORY_URL", inventory, http, key.token()));
  }

  List<LetterKeeper> all() {
    return all;
  }

  LetterKeeper named(String service) {
    return all.stream()
        .filter(keeper -> keeper.service().equals(service))
        .findFirst()
        .orElseThrow(
            () ->
                Problem.notFound(
                    "There is no such service. Name one of "
                        + String.join(", ", all.stream().map(LetterKeeper::service).toList())
                        + "."));
  }
}
