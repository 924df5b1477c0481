package dev.dbadesk.inventory.jobs;

import dev.dbadesk.inventory.listing.ListResponder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The fleet's failed Agent jobs. */
@Path("/api/v1/jobs")
public class JobResource {
  public static final String OPERATION = "listFailedJobs";
  private final ListResponder lists;

  JobResource(ListResponder lists) {
    this.lists = lists;
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(
      operationId = OPERATION,
      summary = "Lists the enabled Agent jobs whose last run failed, newest first")
  public Response list(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(FailedJob.LISTING, uri, headers, ListResponder.LARGEST_PAGE);
  }
}
