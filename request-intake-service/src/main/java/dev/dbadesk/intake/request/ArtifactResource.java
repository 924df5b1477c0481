package dev.dbadesk.intake.request;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jdbi.v3.core.Jdbi;

/** Downloads of what a request left behind. */
@Path("/api/v1/requests/{id}/artifacts/{name}")
public class ArtifactResource {
  private final Jdbi jdbi;
  private final ArtifactStore store;
  private final SecurityIdentity identity;

  ArtifactResource(Jdbi jdbi, ArtifactStore store, SecurityIdentity identity) {
    this.jdbi = jdbi;
    this.store = store;
    this.identity = identity;
  }

  @GET
  @Operation(summary = "Download an artifact. log.txt can be read while the request runs.")
  public Response download(@PathParam("id") String id, @PathParam("name") String name)
      throws IOException {
    Request request =
        jdbi.withHandle(handle -> Requests.find(handle, RequestResource.idOf(id)))
            .orElseThrow(() -> RequestResource.unknown(id));
    Caller caller = BearerTokens.caller(identity);
    // A log holds whatever the scripts printed, and so may hold data.
    if (caller.roles().equals(Set.of(Caller.REQUESTER))
        && !request.isOwnedBy(caller)
        && !caller.email().equalsIgnoreCase(request.state().request().requestor())) {
      throw Problem.forbidden("A requester may download only the artifacts of their own requests.");
    }
    Problem absent =
        Problem.notFound("The request has no artifact " + Fields.excerpt(name) + " at present.");
    try {
      InputStream content =
          Files.newInputStream(
              request.state().artifacts().stream()
                  .filter(artifact -> artifact.name().equals(name))
                  .map(artifact -> store.path(artifact.sha256()))
                  .findFirst()
                  .or(
                      () ->
                          Optional.of(store.liveLog(request.id()))
                              .filter(live -> name.equals(Artifact.LOG)))
                  .orElseThrow(() -> absent));
      return Response.ok(
              content,
              name.endsWith(".txt")
                  ? "text/plain; charset=UTF-8"
                  : MediaType.APPLICATION_OCTET_STREAM)
          .build();
    } catch (NoSuchFileException e) {
      throw absent;
    }
  }
}
