package dev.dbadesk.intake.submit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.intake.deploy.Skip;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;

/** Shows what a submission would do. */
@Path("/api/v1/previews")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Caller.REQUESTER, Caller.APPROVER, Caller.DBA})
public class PreviewResource {
  private static final String SUMMARY = "Show what a submission would run, changing nothing.";
  private static final JsonFactory JSON = new ObjectMapper().getFactory();

  private final Submissions submissions;
  private final SecurityIdentity identity;

  PreviewResource(Submissions submissions, SecurityIdentity identity) {
    this.submissions = submissions;
    this.identity = identity;
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = SUMMARY)
  @RequestBody(
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "Submission")))
  @APIResponse(
      responseCode = "200",
      description = "What would run",
      content = @Content(schema = @Schema(ref = "Preview")))
  public StreamingOutput preview(InputStream body) throws IOException {
    return stream(new Submission(Fields.ofJson(body), BearerTokens.caller(identity), null, null));
  }

  @POST
  @Consumes(MediaType.MULTIPART_FORM_DATA)
  @Operation(summary = SUMMARY)
  @RequestBody(
      content =
          @Content(mediaType = MediaType.MULTIPART_FORM_DATA, schema = @Schema(ref = "Upload")))
  @APIResponse(
      responseCode = "200",
      description = "What would run",
      content = @Content(schema = @Schema(ref = "Preview")))
  public StreamingOutput previewUpload(MultipartFormDataInput form) throws IOException {
    return stream(Multipart.read(form, BearerTokens.caller(identity), null));
  }

  /** Streamed, because a preview is as large as its scripts. */
  private StreamingOutput stream(Submission submission) throws IOException {
    Submissions.Examined examined = submissions.check(submission);
    RequestKind.Checked checked = examined.checked();
    RequestKind.Preview preview;
    RequestKind.Preview underTag;
    try {
      preview = checked.preview();
      underTag = underTag(submission, checked);
    } catch (IOException | RuntimeException e) {
      checked.close();
      throw e;
    }
    return out -> {
      try (checked) {
        JsonGenerator json = JSON.createGenerator(out);
        json.writeStartObject();
        json.writeNumberField("approvalsNeeded", examined.approvals());
        underTag.write(json);
        preview.write(json);
        json.writeEndObject();
        json.close();
      }
    };
  }

  /**
   * What earlier requests mean for it. A used tag is only reported, so that its scripts can still
   * be looked at.
   */
  private RequestKind.Preview underTag(Submission submission, RequestKind.Checked checked)
      throws IOException {
    try {
      List<Skip> skips = checked.skips(submissions.earlier(submission));
      return json -> json.writeObjectField("skipped", skips);
    } catch (Problem problem) {
      return json -> {
        json.writeFieldName("refusal");
        json.writeRawValue(problem.toJson());
      };
    }
  }
}
