package dev.dbadesk.intake.deadletters;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.intake.request.Dispatches;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.messaging.DeadLetter;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jdbi.v3.core.Jdbi;

/** Lists and settles the records that the services set aside. */
@Path("/api/v1/dead-letters")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Caller.DBA)
public class DeadLettersResource {
  /**
   * Each service's oldest letters.
   *
   * @param total how many there are, listed or not
   * @param unanswered why a service's letters are missing
   */
  public record DeadLetterList(List<DeadLetter> items, int total, List<String> unanswered) {}

  private final LetterKeepers keepers;
  private final Jdbi jdbi;
  private final SecurityIdentity identity;

  DeadLettersResource(LetterKeepers keepers, Jdbi jdbi, SecurityIdentity identity) {
    this.keepers = keepers;
    this.jdbi = jdbi;
    this.identity = identity;
  }

  @GET
  @Operation(
      operationId = "listDeadLetters",
      summary = "List the records that a service could not read or store, oldest first.")
  public DeadLetterList list() {
    dba();
    List<DeadLetter> items = new ArrayList<>();
    List<String> unanswered = new ArrayList<>();
    int total = 0;
    for (LetterKeeper keeper : keepers.all()) {
      try {
        DeadLetter.Oldest oldest = keeper.oldest();
        items.addAll(oldest.items());
        total += oldest.total();
      } catch (Problem e) {
        unanswered.add(e.detail());
      }
    }
    items.sort(Comparator.comparing(DeadLetter::setAsideAt));
    return new DeadLetterList(items, total, unanswered);
  }

  @POST
  @Path("{service}/{id}/replay")
  @Operation(operationId = "replayDeadLetter", summary = "Hand a dead letter to its service again.")
  @APIResponse(responseCode = "204", description = "The service has taken it")
  @APIResponse(
      responseCode = "409",
      description = "It is settled, or is a request that intake is not waiting for")
  @APIResponse(responseCode = "422", description = "The service still cannot take it")
  public void replay(@PathParam("service") String service, @PathParam("id") UUID id) {
    String by = dba();
    LetterKeeper keeper = keepers.named(service);
    RequestDispatched dispatch = keeper.open(id).dispatch();
    if (dispatch == null) {
      keeper.replay(id, new DeadLetter.Order(by, null));
      return;
    }
    // Under the request's lock, a cancel is either seen here or reaches the worker after the
    // replay.
    jdbi.useTransaction(
        transaction -> {
          if (!Dispatches.isAwaited(transaction, dispatch)) {
            throw Problem.conflict(
                "The letter would start a request that intake has not queued in that form, or that has moved on. Dismiss it.");
          }
          keeper.replay(
              id,
              new DeadLetter.Order(
                  by, Requests.cancelledBy(transaction, dispatch.requestId()).orElse(null)));
        });
  }

  @POST
  @Path("{service}/{id}/dismiss")
  @Operation(operationId = "dismissDeadLetter", summary = "Give a dead letter up.")
  @APIResponse(responseCode = "204", description = "Dismissed")
  @APIResponse(
      responseCode = "409",
      description = "It is settled, or a queued request waits for it")
  public void dismiss(@PathParam("service") String service, @PathParam("id") UUID id) {
    String by = dba();
    LetterKeeper keeper = keepers.named(service);
    RequestDispatched dispatch = keeper.open(id).dispatch();
    if (dispatch != null
        && jdbi.inTransaction(transaction -> Dispatches.isAwaited(transaction, dispatch))) {
      throw Problem.conflict(
          "Request %s would stay queued for ever. To end it without running it, cancel it and then replay the letter."
              .formatted(dispatch.requestId()));
    }
    keeper.dismiss(id, new DeadLetter.Order(by, null));
  }

  /** A letter can be about any environment, or not say which. */
  private String dba() {
    Caller caller = BearerTokens.caller(identity);
    if (!caller.hasEverywhere(Caller.DBA)) {
      throw Problem.forbidden("Dead letters need the dba role in every environment.");
    }
    return caller.name();
  }
}
