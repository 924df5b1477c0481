package dev.dbadesk.intake.request;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request as the API shows it. */
public record RequestView(
    UUID id,
    @JsonUnwrapped RequestSummary request,
    RequestStatus status,
    @Nullable String message,
    List<Step> steps,
    List<Link> artifacts) {
  /** Where to download an artifact, relative to the base URL. */
  public record Link(String name, String url) {}

  static RequestView of(StatusChanged state, List<Step> steps) {
    Stream<String> names =
        state.status() == RequestStatus.RUNNING
            ? Stream.of(Artifact.LOG)
            : state.artifacts().stream().map(Artifact::name);
    return new RequestView(
        state.requestId(),
        state.request(),
        state.status(),
        state.message(),
        steps,
        names
            .map(name -> new Link(name, Receipt.link(state.requestId()) + "/artifacts/" + name))
            .toList());
  }
}
