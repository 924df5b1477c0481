package dev.dbadesk.inventory.versions;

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

/** The databases' versions, which every role may read. */
@Path("/api/v1/versions")
@Authenticated
@Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
public class VersionResource {
  public static final String LIST_NOW = "listVersions";
  public static final String LIST_HISTORY = "listVersionHistory";

  private final Listing<VersionEntry> now;
  private final ListResponder lists;

  VersionResource(Estate estate, ListResponder lists) {
    this.now = Versions.now(estate.environments());
    this.lists = lists;
  }

  @GET
  @Operation(
      operationId = LIST_NOW,
      summary = "Lists each database's version on each instance, in the ladder's order")
  public Response versions(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(now, uri, headers);
  }

  @GET
  @Path("history")
  @Operation(operationId = LIST_HISTORY, summary = "Lists the changes of version, newest first")
  public Response history(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(Versions.HISTORY, uri, headers);
  }
}
