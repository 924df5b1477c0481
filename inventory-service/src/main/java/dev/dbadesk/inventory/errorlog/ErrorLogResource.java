package dev.dbadesk.inventory.errorlog;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.inventory.listing.ListResponder;
import dev.dbadesk.service.Permit;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The fleet's error logs, which can quote data. */
@Path("/api/v1/error-logs")
@RolesAllowed({Caller.DBA, Caller.AUDITOR})
public class ErrorLogResource {
  public static final String OPERATION = "searchErrorLogs";
  private final ListResponder lists;
  private final SecurityIdentity identity;

  ErrorLogResource(ListResponder lists, SecurityIdentity identity) {
    this.identity = identity;
    this.lists = lists;
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(
      operationId = OPERATION,
      summary = "Searches SQL Server's and Agent's logs, newest line first")
  public Response search(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(LogEntry.LISTING, Permit.overseer(identity), uri, headers);
  }
}
