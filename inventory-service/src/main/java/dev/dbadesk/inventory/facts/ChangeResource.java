package dev.dbadesk.inventory.facts;

import dev.dbadesk.inventory.listing.ListResponder;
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

/** What has changed in the inventory, which every role may read. */
@Path("/api/v1/fleet/changes")
@Authenticated
public class ChangeResource {
  public static final String OPERATION = "listInventoryChanges";

  private final ListResponder lists;

  ChangeResource(ListResponder lists) {
    this.lists = lists;
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(
      operationId = OPERATION,
      summary = "Lists changes to instances and databases, newest first")
  public Response list(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(FactChange.LISTING, uri, headers);
  }
}
