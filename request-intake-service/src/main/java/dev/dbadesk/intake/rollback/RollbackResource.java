package dev.dbadesk.intake.rollback;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.RollbackPayload;
import dev.dbadesk.intake.request.Receipt;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.RequestResource;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.intake.submit.Submissions;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestResponse;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Asks for a deployment's rollback, by the deployment's id. */
@Path("/api/v1/requests/{id}/rollback")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Caller.REQUESTER, Caller.DBA})
public class RollbackResource {
  private static final String SUFFIX = "-rollback";
  private static final int MAX_TAG = 128;

  private final Jdbi jdbi;
  private final Submissions submissions;
  private final SecurityIdentity identity;

  RollbackResource(Jdbi jdbi, Submissions submissions, SecurityIdentity identity) {
    this.jdbi = jdbi;
    this.submissions = submissions;
    this.identity = identity;
  }

  @POST
  @Operation(summary = "Run a deployment's rollback scripts in reverse, as a new request.")
  @RequestBody(
      required = false,
      content =
          @Content(
              mediaType = MediaType.APPLICATION_JSON,
              schema = @Schema(type = SchemaType.OBJECT)))
  @APIResponse(responseCode = "202", description = "Stored")
  public RestResponse<Receipt> rollBack(
      @PathParam("id") String id,
      @HeaderParam("Idempotency-Key") @Nullable String key,
      InputStream body)
      throws IOException {
    Fields given = Fields.ofOptionalJson(body);
    Request deployment =
        jdbi.withHandle(handle -> Requests.find(handle, RequestResource.idOf(id)))
            .orElseThrow(() -> RequestResource.unknown(id));
    if (given.word("kind").isPresent() || given.word("request").isPresent()) {
      throw Problem.malformed(
          "The path says what is rolled back, so the body takes no kind or request.");
    }
    String tag = deployment.summary().tag();
    Fields fields =
        given
            .with("kind", RollbackPayload.KIND)
            .with("request", deployment.id().toString())
            .with("target", given.text("target", 300).orElse(deployment.summary().target()))
            .with(
                "tag",
                given
                    .text("tag", MAX_TAG)
                    .orElse(
                        (tag.length() + SUFFIX.length() > MAX_TAG
                                ? deployment.id().toString()
                                : tag)
                            + SUFFIX));
    return Receipt.accepted(
        submissions.submit(new Submission(fields, BearerTokens.caller(identity), null, key)));
  }
}
