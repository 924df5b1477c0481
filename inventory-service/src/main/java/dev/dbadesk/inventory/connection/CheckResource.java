package dev.dbadesk.inventory.connection;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.inventory.fleet.Instances;
import dev.dbadesk.inventory.listing.QueryParameters;
import dev.dbadesk.service.Permit;
import dev.dbadesk.service.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The connection check. */
@Path("/api/v1/instances/{name}/check")
@RolesAllowed({Caller.DBA, Caller.AUDITOR})
public class CheckResource {
  private final Estate estate;
  private final ConnectionCheck check;
  private final SecurityIdentity identity;

  CheckResource(Estate estate, ConnectionCheck check, SecurityIdentity identity) {
    this.identity = identity;
    this.estate = estate;
    this.check = check;
  }

  @POST
  @Produces({MediaType.APPLICATION_JSON, MediaType.TEXT_PLAIN})
  @Operation(
      operationId = "checkConnection",
      summary =
          "Tries each login of an instance, and gives the GRANT for what fails; format=text is for a terminal")
  public Response check(
      @PathParam("name") String name, @Context UriInfo uri, @Context HttpHeaders headers) {
    String format =
        QueryParameters.of(uri.getQueryParameters(), List.of("format"))
            .single("format")
            .orElse(
                headers.getAcceptableMediaTypes().stream()
                        .limit(1)
                        .anyMatch(type -> type.getType().equals("text"))
                    ? "text"
                    : "json")
            .toLowerCase(Locale.ROOT);
    if (!format.equals("text") && !format.equals("json")) {
      throw Problem.malformed("The format '" + format + "' is unknown. Use json or text.");
    }
    CheckReport report =
        check.run(Permit.overseer(identity).requireOn(Instances.named(estate, name)));
    return (format.equals("text")
            ? Response.ok(report.text(), "text/plain; charset=UTF-8")
            : Response.ok(report, MediaType.APPLICATION_JSON_TYPE))
        .build();
  }
}
