package dev.dbadesk.intake.approval;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Verdict;
import dev.dbadesk.intake.request.Receipt;
import dev.dbadesk.intake.request.RequestResource;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.BearerTokens;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestResponse;

/** An approver's decisions. */
@Path("/api/v1/requests/{id}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Caller.APPROVER)
public class ApprovalResource {
  private static final int MAX_REASON = 1_000;

  private final Verdicts verdicts;
  private final SecurityIdentity identity;

  ApprovalResource(Verdicts verdicts, SecurityIdentity identity) {
    this.verdicts = verdicts;
    this.identity = identity;
  }

  @POST
  @Path("/approve")
  @Operation(
      summary =
          "Approve someone else's request. It goes on once it has all the approvers that it needs.")
  @RequestBody(
      required = false,
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "ApprovalNote")))
  @APIResponse(responseCode = "202", description = "Stored")
  public RestResponse<Receipt> approve(@PathParam("id") String id, InputStream body)
      throws IOException {
    return decide(id, Verdict.APPROVED, body);
  }

  @POST
  @Path("/reject")
  @Operation(summary = "Reject someone else's request, which ends it.")
  @RequestBody(
      required = false,
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "ApprovalNote")))
  @APIResponse(responseCode = "202", description = "Stored")
  public RestResponse<Receipt> reject(@PathParam("id") String id, InputStream body)
      throws IOException {
    return decide(id, Verdict.REJECTED, body);
  }

  private RestResponse<Receipt> decide(String id, Verdict verdict, InputStream body)
      throws IOException {
    Fields fields = Fields.ofOptionalJson(body);
    return Receipt.accepted(
        verdicts.decide(
            RequestResource.idOf(id),
            BearerTokens.caller(identity),
            verdict,
            fields.text("reason", MAX_REASON).orElse(null),
            fields.text("digest", 100).orElse(null)));
  }
}
