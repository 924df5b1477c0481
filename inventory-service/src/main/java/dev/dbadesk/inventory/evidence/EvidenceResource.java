package dev.dbadesk.inventory.evidence;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.inventory.coverage.Coverage;
import dev.dbadesk.inventory.coverage.CoverageEntry;
import dev.dbadesk.service.Permit;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jdbi.v3.core.Jdbi;

/**
 * The evidence that backups restore. It holds logs and row counts, so not every role may have it.
 */
@Path("/api/v1/evidence")
@RolesAllowed({Caller.AUDITOR, Caller.DBA})
public class EvidenceResource {
  private static final String ZIP = "application/zip";

  private final Jdbi jdbi;
  private final Estate estate;
  private final ArtifactStore store;
  private final SecurityIdentity identity;

  EvidenceResource(Jdbi jdbi, Estate estate, ArtifactStore store, SecurityIdentity identity) {
    this.identity = identity;
    this.jdbi = jdbi;
    this.estate = estate;
    this.store = store;
  }

  @GET
  @Operation(
      operationId = "getEvidence",
      summary = "Gives a zip of the evidence that backups restored in a period")
  @APIResponse(responseCode = "200", description = "The zip", content = @Content(mediaType = ZIP))
  @Parameter(
      name = "from",
      in = ParameterIn.QUERY,
      description = "From this time, or from the start of this day.",
      schema = @Schema(implementation = String.class))
  @Parameter(
      name = "to",
      in = ParameterIn.QUERY,
      description = "Before this time, or up to the end of this day.",
      schema = @Schema(implementation = String.class))
  @Parameter(
      name = "source",
      in = ParameterIn.QUERY,
      description = "An instance's name or alias, or an environment.",
      schema = @Schema(implementation = String.class))
  @Parameter(
      name = "database",
      in = ParameterIn.QUERY,
      description = "The whole name, in any case.",
      schema = @Schema(implementation = String.class))
  public Response evidence(@Context UriInfo uri, @Context SecurityContext security) {
    Scope scope = Scope.parse(uri.getQueryParameters(), estate, this::recordedSources);
    requirePermitted(scope);
    Cover cover =
        new Cover(scope, Instant.now(), security.getUserPrincipal().getName(), estate.timeZone());
    // The first rows are read before the answer starts, so that a failure is a problem and not a
    // broken file.
    Iterator<CoverageEntry> coverage =
        Coverage.atEndOf(scope.start(), scope.end(), estate.instances())
            .all(jdbi, List.of(scope.ofCoverage()));
    EvidenceZip.Records records =
        new EvidenceZip.Records(
            () -> coverage,
            () -> Attempt.LISTING.all(jdbi, List.of(scope.ofAttempts())),
            () -> Verification.LISTING.all(jdbi, List.of(scope.ofRequests())));
    StreamingOutput body = out -> EvidenceZip.write(cover, records, store, out);
    return Response.ok(body, ZIP)
        .header("Content-Disposition", "attachment; filename=\"" + cover.fileName() + "\"")
        .build();
  }

  /** All the sources, or one that has left the estate, are in no one environment. */
  private void requirePermitted(Scope scope) {
    Permit permit = Permit.overseer(identity);
    if (scope.instances().isEmpty()) {
      permit.requireEverywhere();
    }
    scope
        .instances()
        .forEach(
            name ->
                estate
                    .instance(name)
                    .ifPresentOrElse(permit::requireOn, permit::requireEverywhere));
  }

  private List<String> recordedSources() {
    return jdbi.withHandle(
        handle ->
            handle.select("SELECT DISTINCT instance FROM sighting").mapTo(String.class).list());
  }
}
