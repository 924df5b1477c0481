package dev.dbadesk.intake.change;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.RequestResource;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.transaction.TransactionIsolationLevel;

/** A request's change document. */
@Path("/api/v1/requests/{id}/change-document")
public class ChangeDocumentResource {
  private static final Logger LOG = Logger.getLogger(ChangeDocumentResource.class);

  private final Jdbi jdbi;
  private final ChangeDocuments documents;
  private final ChangePage page;
  private final SecurityIdentity identity;

  ChangeDocumentResource(
      Jdbi jdbi, ChangeDocuments documents, Estate estate, SecurityIdentity identity)
      throws IOException {
    this.jdbi = jdbi;
    this.documents = documents;
    this.page = new ChangePage(estate.timeZone());
    this.identity = identity;
  }

  @GET
  @Operation(
      summary =
          "Give a request's change document as it stands now: a printable page, or JSON with format=json.")
  public Response document(
      @PathParam("id") String id, @QueryParam("format") @DefaultValue("html") String format) {
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "html" -> Response.ok(page.render(read(id)), "text/html; charset=UTF-8").build();
      case "json" -> Response.ok(read(id), MediaType.APPLICATION_JSON_TYPE).build();
      default ->
          throw Problem.malformed(
              "The format " + Fields.excerpt(format) + " is unknown. Use html or json.");
    };
  }

  private ChangeDocument read(String id) {
    Caller caller = BearerTokens.caller(identity);
    try {
      return jdbi.inTransaction(
          TransactionIsolationLevel.REPEATABLE_READ,
          snapshot -> {
            Request request =
                Requests.find(snapshot, RequestResource.idOf(id))
                    .orElseThrow(() -> RequestResource.unknown(id));
            if (!request.isOpenTo(caller)) {
              throw Problem.forbidden(
                  "A requester may read only the change documents of their own requests, and any role holds only in its environments.");
            }
            return documents.of(snapshot, request, Instant.now());
          });
    } catch (IOException e) {
      LOG.errorf("A change document's artifact cannot be read: %s", e.getMessage());
      throw Problem.unavailable(
          "One of the request's files is missing from the artifact store, or has changed. Ask a DBA to restore it.");
    }
  }
}
