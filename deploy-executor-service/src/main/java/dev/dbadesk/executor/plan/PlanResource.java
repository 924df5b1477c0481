package dev.dbadesk.executor.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RestorePayload;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.ServiceKey;
import io.quarkus.arc.All;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** Answers intake's questions about a target. */
@Path("/internal/plans")
@RolesAllowed(ServiceKey.ROLE)
public class PlanResource {
  private final Estate estate;
  private final List<Planner> planners;

  PlanResource(Estate estate, @All List<Planner> planners) {
    this.estate = estate;
    this.planners = planners;
  }

  @POST
  @Produces(MediaType.APPLICATION_JSON)
  public byte[] plan(byte[] body) throws IOException {
    RestorePayload.Preview asked;
    try {
      asked = Json.read(body, RestorePayload.Preview.class);
    } catch (IllegalArgumentException e) {
      throw Problem.malformed(
          "The executor cannot read intake's question. Run the same release of both.");
    }
    Instance target =
        estate
            .instance(asked.target())
            .orElseThrow(() -> Problem.cannotRun("The executor does not know the target."));
    Planner planner =
        planners.stream()
            .filter(known -> known.kind().equals(asked.kind()))
            .findFirst()
            .orElseThrow(
                () ->
                    Problem.unavailable(
                        "The executor is too old to plan a " + asked.kind() + " request."));
    try {
      return Json.write(planner.plan(asked.payload(), target)).getBytes(UTF_8);
    } catch (Refusal e) {
      throw Problem.cannotRun(String.valueOf(e.getMessage())).orAbout(e.field());
    } catch (SQLException e) {
      throw Problem.cannotRun(String.valueOf(e.getMessage()));
    }
  }
}
