package dev.dbadesk.inventory.audit;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.inventory.history.RequestIds;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.ListResponder;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.QueryParameters;
import dev.dbadesk.service.Permit;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;

/** The audit log's routes. */
@Path("/api/v1/audit")
@RolesAllowed({Caller.AUDITOR, Caller.DBA})
public class AuditResource {
  public static final String OPERATION = "listAudit";
  public static final Listing<AuditEntry> LISTING =
      new Listing<>(
          "audit",
          Condition.of("SELECT * FROM audit_entry"),
          AuditEntry::read,
          List.of(
              Filter.single(
                  "request",
                  "A request's id. Its parts' entries come too.",
                  (value, estate) ->
                      Condition.of(
                          "(request_id = ? OR part_of = ?)",
                          RequestIds.parse(value),
                          RequestIds.parse(value))),
              Filter.search(
                  "its tag, ticket, actor, reason or message",
                  "tag",
                  "ticket",
                  "actor",
                  "reason",
                  "message"),
              Filter.oneOf("action", "action", AuditAction.class),
              Filter.text("actor", "actor"),
              Filter.text("requestor", "requestor"),
              Filter.text("ticket", "ticket"),
              Filter.text("tag", "tag"),
              Filter.text("kind", "kind"),
              Filter.instance("target", "target", "environment"),
              Filter.text("environment", "environment"),
              Filter.text("database", "database"),
              Filter.from("at"),
              Filter.to("at")),
          List.of(new Listing.Key<>("seq", AuditEntry::seq, Long::valueOf)),
          Listing.Direction.DESC,
          AuditEntry.COLUMNS);
  private static final String HEAD = "head";

  private final ListResponder lists;
  private final AuditLog log;
  private final SecurityIdentity identity;

  AuditResource(ListResponder lists, AuditLog log, SecurityIdentity identity) {
    this.identity = identity;
    this.lists = lists;
    this.log = log;
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(operationId = OPERATION, summary = "Lists the audit log, last entry first")
  public Response entries(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(LISTING, Permit.overseer(identity), uri, headers);
  }

  @GET
  @Path("verify")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "verifyAudit",
      summary = "Checks the whole chain, and names the first entry that is not as it was written")
  @Parameter(
      name = HEAD,
      in = ParameterIn.QUERY,
      description = "The head that an earlier verification gave.")
  public ChainCheck.Result verify(@Context UriInfo uri) throws IOException {
    Permit.overseer(identity).requireEverywhere();
    return log.verify(
        QueryParameters.of(uri.getQueryParameters(), List.of(HEAD))
            .single(HEAD)
            .map(Head::parse)
            .orElse(Head.START));
  }
}
