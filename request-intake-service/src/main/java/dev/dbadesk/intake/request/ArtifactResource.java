package dev.dbadesk.intake.request;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.ResultStore;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.QueryPayload;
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
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jdbi.v3.core.Jdbi;

/** Downloads of what a request left behind. */
@Path("/api/v1/requests/{id}")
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
  @Path("/artifacts/{name}")
  @Operation(summary = "Download an artifact. log.txt can be read while the request runs.")
  public Response download(@PathParam("id") String id, @PathParam("name") String name)
      throws IOException {
    Request request = readable(id);
    Optional<Artifact> result =
        request.state().artifacts().stream()
            .filter(artifact -> artifact.name().equals(name) && ResultStore.isTicket(artifact))
            .findFirst();
    if (request.payload() instanceof QueryPayload && result.isPresent()) {
      return result(request, result.get());
    }
    return send(
        request.state().artifacts().stream()
            .filter(artifact -> artifact.name().equals(name))
            .map(artifact -> store.path(artifact.sha256()))
            .findFirst()
            .or(
                () ->
                    Optional.of(store.liveLog(request.id()))
                        .filter(live -> name.equals(Artifact.LOG))),
        name.endsWith(".txt") ? "text/plain; charset=UTF-8" : MediaType.APPLICATION_OCTET_STREAM,
        "artifact " + Fields.excerpt(name));
  }

  @GET
  @Path("/steps/{position}/evidence")
  @Operation(
      summary =
          "Download what was seen of one database's restore: backups, T-SQL, CHECKDB's output and row counts.")
  public Response evidence(@PathParam("id") String id, @PathParam("position") int position)
      throws IOException {
    Request request = readable(id);
    return send(
        jdbi.withHandle(handle -> Steps.at(handle, request.id(), position))
            .flatMap(Steps::evidenceOf)
            .map(artifact -> store.path(artifact.sha256())),
        MediaType.APPLICATION_JSON,
        "evidence for step " + position);
  }

  private Response result(Request request, Artifact artifact) throws IOException {
    Caller caller = BearerTokens.caller(identity);
    if (!request.hasAsDba(caller) && !request.isFor(caller)) {
      throw Problem.forbidden("Only its requester and the DBAs may download a query's result.");
    }
    ResultStore.Ticket ticket = store.results().ticket(artifact);
    java.nio.file.Path file =
        store
            .results()
            .file(ticket, Instant.now())
            .orElseThrow(
                () ->
                    new Problem(
                        410,
                        "The result expired at "
                            + ticket.expires()
                            + ". Send the query again, under a new tag."));
    return Response.fromResponse(send(Optional.of(file), ResultStore.mediaType(artifact), "result"))
        .header("Content-Disposition", "attachment; filename=\"" + artifact.name() + "\"")
        .header("Cache-Control", "no-store")
        .build();
  }

  private Request readable(String id) {
    Request request =
        jdbi.withHandle(handle -> Requests.find(handle, RequestResource.idOf(id)))
            .orElseThrow(() -> RequestResource.unknown(id));
    Caller caller = BearerTokens.caller(identity);
    if (!request.isOpenTo(caller)) {
      throw Problem.forbidden(
          "A requester may download only the artifacts of their own requests, and any role holds only in its environments.");
    }
    return request;
  }

  private static Response send(Optional<java.nio.file.Path> file, String type, String what)
      throws IOException {
    Problem absent = Problem.notFound("The request has no " + what + " at present.");
    try {
      return Response.ok(Files.newInputStream(file.orElseThrow(() -> absent)), type).build();
    } catch (NoSuchFileException e) {
      throw absent;
    }
  }
}
