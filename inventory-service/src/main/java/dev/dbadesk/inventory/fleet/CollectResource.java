package dev.dbadesk.inventory.fleet;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.service.Permit;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Collection on demand. */
@Path("/api/v1/instances/{name}/collect")
@RolesAllowed({Caller.DBA, Caller.AUDITOR})
public class CollectResource {
  private final Estate estate;
  private final Sweeper sweeper;
  private final SecurityIdentity identity;

  CollectResource(Estate estate, Sweeper sweeper, SecurityIdentity identity) {
    this.identity = identity;
    this.estate = estate;
    this.sweeper = sweeper;
  }

  @POST
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "collect",
      summary = "Collects from an instance now, and answers when it is done")
  public CompletionStage<Report> collect(@PathParam("name") String name) {
    return sweeper.demand(Permit.overseer(identity).requireOn(Instances.named(estate, name)));
  }
}
