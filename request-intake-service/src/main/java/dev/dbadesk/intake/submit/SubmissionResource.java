package dev.dbadesk.intake.submit;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.intake.request.Receipt;
import dev.dbadesk.service.BearerTokens;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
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
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** Takes requests in. */
@Path("/api/v1/requests")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Caller.REQUESTER, Caller.DBA})
public class SubmissionResource {
  private final Submissions submissions;
  private final SecurityIdentity identity;

  SubmissionResource(Submissions submissions, SecurityIdentity identity) {
    this.submissions = submissions;
    this.identity = identity;
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Submit a request. The answer is 202 once it is stored.")
  @RequestBody(
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "Submission")))
  @APIResponse(responseCode = "202", description = "Stored")
  public RestResponse<Receipt> submit(
      @HeaderParam("Idempotency-Key") @Nullable String key, InputStream body) throws IOException {
    return Receipt.accepted(
        submissions.submit(
            new Submission(Fields.ofJson(body), BearerTokens.caller(identity), null, key)));
  }

  @POST
  @Consumes(MediaType.MULTIPART_FORM_DATA)
  @Operation(summary = "Submit a request. The answer is 202 once it is stored.")
  @RequestBody(
      content =
          @Content(mediaType = MediaType.MULTIPART_FORM_DATA, schema = @Schema(ref = "Upload")))
  @APIResponse(responseCode = "202", description = "Stored")
  public RestResponse<Receipt> upload(
      @HeaderParam("Idempotency-Key") @Nullable String key, MultipartFormDataInput form)
      throws IOException {
    return Receipt.accepted(
        submissions.submit(Multipart.read(form, BearerTokens.caller(identity), key)));
  }
}
