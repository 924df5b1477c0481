package dev.dbadesk.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.events.Json;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.ServiceKey;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Offers this service's dead letters to intake, which has checked who asks. */
@Path(DeadLetter.ROUTE)
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(ServiceKey.ROLE)
public class DeadLetterResource {
  private final DeadLetters letters;

  DeadLetterResource(DeadLetters letters) {
    this.letters = letters;
  }

  @GET
  @Operation(hidden = true)
  public byte[] oldest() {
    return Json.write(letters.oldest()).getBytes(UTF_8);
  }

  @GET
  @Path("{id}")
  @Operation(hidden = true)
  public byte[] open(@PathParam("id") UUID id) {
    return Json.write(letters.open(id)).getBytes(UTF_8);
  }

  @POST
  @Path("{id}/replay")
  @Operation(hidden = true)
  public void replay(@PathParam("id") UUID id, byte[] order) {
    letters.replay(id, orderIn(order));
  }

  @POST
  @Path("{id}/dismiss")
  @Operation(hidden = true)
  public void dismiss(@PathParam("id") UUID id, byte[] order) {
    letters.dismiss(id, orderIn(order));
  }

  private static DeadLetter.Order orderIn(byte[] body) {
    try {
      return Json.read(body, DeadLetter.Order.class);
    } catch (IllegalArgumentException e) {
      throw Problem.malformed("Send JSON that says who asks, in the field by.");
    }
  }
}
