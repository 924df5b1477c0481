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

/** The fleet's databases, which every role may read. */
@Path("/api/v1/databases")
@Authenticated
public class DatabaseResource {
  public static final String OPERATION = "listDatabases";

  private final ListResponder lists;

  DatabaseResource(ListResponder lists) {
    this.lists = lists;
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(operationId = OPERATION, summary = "Lists the databases, by instance and name")
  public Response list(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(DatabaseEntry.LISTING, uri, headers, ListResponder.LARGEST_PAGE);
  }
}
