package dev.dbadesk.intake.access;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.RequestResource;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.submit.WorkerRoute;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.ServiceKey;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Jdbi;

/** Shows a new login's password, once. Intake passes it on and keeps nothing. */
@Path("/api/v1/requests/{id}/password")
public class PasswordResource {
  private static final Logger LOG = Logger.getLogger(PasswordResource.class);

  private final Jdbi jdbi;
  private final SecurityIdentity identity;
  private final Optional<URI> executor;
  private final ServiceKey key;
  private final Estate estate;

  PasswordResource(
      Jdbi jdbi,
      SecurityIdentity identity,
      @ConfigProperty(name = "dbadesk.executor-url") Optional<URI> executor,
      ServiceKey key,
      Estate estate) {
    this.estate = estate;
    this.jdbi = jdbi;
    this.identity = identity;
    this.executor = executor;
    this.key = key;
  }

  @POST
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      summary =
          "Fetch the password of the login that a clone-access request created. It is shown once, to the requester alone.")
  @APIResponse(responseCode = "200", description = "The login and its password")
  @APIResponse(responseCode = "410", description = "It was fetched, has expired, or was never made")
  public Response fetch(@PathParam("id") String id) {
    Request request =
        jdbi.withHandle(handle -> Requests.find(handle, RequestResource.idOf(id)))
            .orElseThrow(() -> RequestResource.unknown(id));
    if (!(request.payload() instanceof CloneAccessPayload)) {
      throw Problem.notFound("Only a clone-access request has a password.");
    }
    Caller caller = BearerTokens.caller(identity);
    if (!isRequester(caller, request.summary())) {
      throw Problem.forbidden("Only whoever submitted the request may fetch its password.");
    }
    if (!request.state().status().ended()) {
      throw Problem.conflict("The request has not ended. Fetch the password when it has.");
    }
    String name = request.summary().target();
    Instance target =
        estate
            .instance(name)
            .orElseThrow(() -> Problem.cannotRun(name + " is no longer in the estate."));
    JsonNode credentials =
        new WorkerRoute(
                "executor",
                "DBADESK_EXECUTOR_URL",
                executor.map(base -> base.resolve("/internal/passwords/" + request.id())),
                key.token())
            .ask(CloneAccessPayload.KIND, target, request.payload());
    LOG.infof("%s fetched the password of request %s", caller.name(), request.id());
    return Response.ok(credentials).header("Cache-Control", "no-store").build();
  }

  /** A drop file has no submitter, so its requestor proves who they are now, with a token. */
  public static boolean isRequester(Caller caller, RequestSummary request) {
    return caller.hasAny(Caller.ROLES, request.environment())
        && (request.submittedBy() == null
            ? caller.email().equalsIgnoreCase(request.requestor())
            : caller.name().equals(request.submittedBy()));
  }
}
