package dev.dbadesk.inventory.coverage;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.inventory.listing.ListResponder;
import dev.dbadesk.inventory.listing.Listing;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The coverage report, which every role may read. */
@Path("/api/v1/coverage")
@Authenticated
public class CoverageResource {
  public static final String OPERATION = "listCoverage";

  private final Listing<CoverageEntry> listing;
  private final ListResponder lists;

  CoverageResource(Estate estate, ListResponder lists) {
    this.listing = Coverage.now(estate.instances());
    this.lists = lists;
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(
      operationId = OPERATION,
      summary = "Lists each database with the last proof that its backups restore")
  public Response coverage(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(listing, uri, headers);
  }
}
