package dev.dbadesk.intake.identity;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.service.BearerTokens;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Whose a token is. */
@Path("/api/v1/me")
public class MeResource {
  /** The caller. */
  public record Me(String name, String email, List<String> roles) {}

  private final SecurityIdentity identity;

  MeResource(SecurityIdentity identity) {
    this.identity = identity;
  }

  @GET
  @RolesAllowed({Caller.REQUESTER, Caller.APPROVER, Caller.DBA, Caller.AUDITOR})
  @Operation(summary = "Give the caller's name, address and roles.")
  public Me me() {
    Caller caller = BearerTokens.caller(identity);
    return new Me(caller.name(), caller.email(), caller.roles().stream().sorted().toList());
  }
}
