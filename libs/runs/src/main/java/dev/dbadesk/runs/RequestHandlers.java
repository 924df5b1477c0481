package dev.dbadesk.runs;

import dev.dbadesk.events.RequestDispatched;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The kinds of request that this service runs. */
@Singleton
class RequestHandlers {
  private final Map<String, RequestHandler> byKind;

  RequestHandlers(Instance<RequestHandler> handlers) {
    this.byKind =
        handlers.stream()
            .collect(Collectors.toUnmodifiableMap(RequestHandler::kind, handler -> handler));
  }

  Optional<RequestHandler> of(RequestDispatched dispatch) {
    return Optional.ofNullable(byKind.get(dispatch.request().kind()));
  }

  Set<String> kinds() {
    return byKind.keySet();
  }
}
