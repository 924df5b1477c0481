package dev.dbadesk.intake.followup;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.EndRequested;
import dev.dbadesk.events.FollowUp;
import dev.dbadesk.intake.request.Receipt;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.RequestResource;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestResponse;
import org.jdbi.v3.core.Jdbi;

/** Ends early what a request has left in place. */
@Path("/api/v1/requests/{id}/end")
@Produces(MediaType.APPLICATION_JSON)
public class EndResource {
  private final Jdbi jdbi;
  private final Outbox outbox;
  private final SecurityIdentity identity;

  EndResource(Jdbi jdbi, Outbox outbox, SecurityIdentity identity) {
    this.jdbi = jdbi;
    this.outbox = outbox;
    this.identity = identity;
  }

  @POST
  @RolesAllowed({Caller.REQUESTER, Caller.DBA})
  @Operation(
      summary = "Do a request's follow-up now: end its pause of jobs, or take back its access.")
  @APIResponse(responseCode = "202", description = "Stored")
  @APIResponse(responseCode = "409", description = "The request has nothing in place")
  public RestResponse<Receipt> end(@PathParam("id") String id) {
    Caller caller = BearerTokens.caller(identity);
    return Receipt.accepted(
        jdbi.inTransaction(
            transaction -> {
              Request request =
                  Requests.find(transaction, RequestResource.idOf(id))
                      .orElseThrow(() -> RequestResource.unknown(id));
              if (!request.isAnsweredForBy(caller)) {
                throw Problem.forbidden(
                    "Only a DBA, the requestor or whoever submitted the request may end it.");
              }
              FollowUp followUp =
                  FollowUps.of(transaction, request.id())
                      .orElseThrow(
                          () ->
                              Problem.conflict(
                                  "The request has left nothing in place to end. If it has not run yet, cancel it."));
              if (followUp.doneAt() != null) {
                throw Problem.conflict("It has already ended, at " + followUp.doneAt() + ".");
              }
              outbox.publish(
                  transaction, new EndRequested(request.id(), request.summary(), caller.name()));
              return request.state();
            }));
  }
}
