package dev.dbadesk.inventory.facts;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.inventory.fleet.Instances;
import dev.dbadesk.inventory.listing.ListResponder;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jdbi.v3.core.Jdbi;

/** The registered instances, which every role may read. */
@Path("/api/v1/instances")
@Authenticated
public class InstanceResource {
  public static final String OPERATION = "listInstances";

  private final Estate estate;
  private final Jdbi jdbi;
  private final ListResponder lists;

  InstanceResource(Estate estate, Jdbi jdbi, ListResponder lists) {
    this.estate = estate;
    this.jdbi = jdbi;
    this.lists = lists;
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(operationId = OPERATION, summary = "Lists the registered instances")
  public Response list(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(
        InstanceEntry.listing(estate.instances()), uri, headers, ListResponder.LARGEST_PAGE);
  }

  @GET
  @Path("{name}")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "getInstance",
      summary = "Gives an instance with its settings and its last collection's report")
  public InstanceEntry one(@PathParam("name") String name) {
    return InstanceEntry.whole(jdbi, Instances.named(estate, name));
  }
}
