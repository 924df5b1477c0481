package dev.dbadesk.intake.submit;

import dev.dbadesk.service.Problem;
import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Refuses a body by its declared length, with a problem response where Quarkus would send a bare
 * 413.
 */
@Singleton
class UploadLimit {
  /** After authentication, and before Quarkus's own limit. */
  private static final int ORDER = -50;

  private final long limit;

  UploadLimit(@ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize limit) {
    this.limit = limit.asLongValue();
  }

  void install(@Observes Router router) {
    router
        .route()
        .order(ORDER)
        .handler(
            context -> {
              String length = context.request().getHeader("Content-Length");
              if (length != null && Long.parseLong(length.strip()) > limit) {
                context.addEndHandler(sent -> context.request().connection().close());
                Problem.tooLarge("The upload is over " + (limit >> 20) + " MB. Split the release.")
                    .about("scripts")
                    .send(context.response().putHeader("Connection", "close"));
              } else {
                context.next();
              }
            });
  }
}
