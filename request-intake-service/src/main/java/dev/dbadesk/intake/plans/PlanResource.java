package dev.dbadesk.intake.plans;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.restoreplan.BackupSet;
import dev.dbadesk.restoreplan.ChainPlanner;
import dev.dbadesk.restoreplan.NoChainException;
import dev.dbadesk.service.Problem;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/**
 * Plans a restore from a history that the caller brings. It touches no server and stores nothing.
 */
@Path("/api/v1/restore-plans")
@RolesAllowed({Caller.REQUESTER, Caller.APPROVER, Caller.DBA, Caller.AUDITOR})
public class PlanResource {
  private static final long SMALL_BYTES = 1 << 20;
  private static final int PATIENCE_SECONDS = 30;

  /** The largest history takes over 100 MB of the heap that submissions need too. */
  private final Semaphore large = new Semaphore(1, true);

  /** The answer. */
  @Schema(name = "RestorePlan")
  public record Plan(
      @Schema(description = "Ids, in the order to restore them.") List<String> backups) {}

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "Pick the backups that restore a database to a point, changing nothing.")
  @RequestBody(
      content =
          @Content(
              mediaType = MediaType.APPLICATION_JSON,
              schema = @Schema(implementation = PlanBody.class)))
  @APIResponse(
      responseCode = "200",
      description = "The chain",
      content = @Content(schema = @Schema(implementation = Plan.class)))
  @APIResponse(responseCode = "400", description = "A field is missing or malformed")
  @APIResponse(responseCode = "413", description = "Over 200,000 backups or 128 MB")
  @APIResponse(
      responseCode = "422",
      description = "The backups do not reach the point; the detail names the gap or other cause")
  @APIResponse(responseCode = "503", description = "Other large histories are being planned")
  public Plan plan(
      @Parameter(hidden = true) @HeaderParam("Content-Length") @Nullable Long length,
      InputStream body)
      throws IOException, InterruptedException {
    if (length != null && length > PlanReader.MAX_BYTES) {
      throw PlanReader.tooLarge();
    }
    if (length != null && length <= SMALL_BYTES) {
      return answer(PlanReader.read(body));
    }
    if (!large.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw Problem.unavailable("Other large histories are being planned. Try again shortly.");
    }
    try {
      return answer(PlanReader.read(body));
    } finally {
      large.release();
    }
  }

  private static Plan answer(PlanReader.Question question) {
    try {
      return new Plan(
          ChainPlanner.plan(question.database(), question.point(), question.sets()).sets().stream()
              .map(BackupSet::id)
              .toList());
    } catch (NoChainException e) {
      throw Problem.cannotRun(e.getMessage() + " (" + e.reason().code() + ")");
    }
  }
}
