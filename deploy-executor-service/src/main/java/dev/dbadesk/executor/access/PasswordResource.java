package dev.dbadesk.executor.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.events.Json;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.ServiceKey;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;

/** Hands a generated password to intake, which has checked who asks. */
@Path("/internal/passwords/{id}")
@RolesAllowed(ServiceKey.ROLE)
public class PasswordResource {
  private static final int GONE = 410;

  private final Passwords passwords;

  PasswordResource(Passwords passwords) {
    this.passwords = passwords;
  }

  @POST
  @Produces(MediaType.APPLICATION_JSON)
  public byte[] take(@PathParam("id") UUID id) {
    return Json.write(
            passwords
                .take(id)
                .orElseThrow(
                    () ->
                        new Problem(
                            GONE,
                            "The desk has no password for this request: it was fetched, has expired, or was never made. A DBA can set a new one.")))
        .getBytes(UTF_8);
  }
}
