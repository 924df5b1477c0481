package dev.dbadesk.inventory.history;

import dev.dbadesk.inventory.listing.ListResponder;
import dev.dbadesk.service.Problem;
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

/** The history's routes, which every role may read. */
@Path("/api/v1")
@Authenticated
public class HistoryResource {
  static final String LIST_REQUESTS = "listRequests";
  static final String LIST_STEPS = "listSteps";

  private final Jdbi jdbi;
  private final ListResponder lists;

  HistoryResource(Jdbi jdbi, ListResponder lists) {
    this.jdbi = jdbi;
    this.lists = lists;
  }

  @GET
  @Path("requests")
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(operationId = LIST_REQUESTS, summary = "Lists requests, newest first")
  public Response requests(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(RequestEntry.LISTING, uri, headers);
  }

  @GET
  @Path("history/steps")
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(operationId = LIST_STEPS, summary = "Lists the outcomes of steps, newest first")
  public Response steps(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(StepEntry.LISTING, uri, headers);
  }

  @GET
  @Path("history/requests/{id}")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "getTimeline",
      summary = "Gives a request with every change of its status")
  public RequestHistory timeline(@PathParam("id") String id) {
    return RequestHistory.find(jdbi, RequestIds.parse(id))
        .orElseThrow(
            () ->
                Problem.notFound(
                    "The history has no request "
                        + id
                        + ". One that was just submitted appears within moments."));
  }
}
