package dev.dbadesk.intake.targets;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.service.BearerTokens;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Says where requests can go. */
@Path("/api/v1/targets")
@Produces(MediaType.APPLICATION_JSON)
public class TargetResource {
  private final Estate estate;
  private final SecurityIdentity identity;

  TargetResource(Estate estate, SecurityIdentity identity) {
    this.estate = estate;
    this.identity = identity;
  }

  @GET
  @Operation(
      summary =
          "List environments and instances, with the kinds of request that you may send to each.")
  public TargetList list() {
    return new Offers(estate, BearerTokens.caller(identity)).list();
  }
}
