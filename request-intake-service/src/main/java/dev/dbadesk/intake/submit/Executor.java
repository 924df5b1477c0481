package dev.dbadesk.intake.submit;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Payload;
import dev.dbadesk.service.ServiceKey;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The executor, which can log in to a target to say what a request would do there. */
@Singleton
public class Executor {
  private final WorkerRoute route;

  Executor(@ConfigProperty(name = "dbadesk.executor-url") Optional<URI> url, ServiceKey key) {
    this.route =
        new WorkerRoute(
            "executor",
            "DBADESK_EXECUTOR_URL",
            url.map(base -> base.resolve("/internal/plans")),
            key.token());
  }

  /** Its {@code Planner}'s answer, or its refusal as a {@link Problem}. */
  public <T> T plan(String kind, Instance target, Payload payload, Class<T> answer) {
    return Json.read(route.ask(kind, target, payload).toString(), answer);
  }
}
