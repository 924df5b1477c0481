package dev.dbadesk.inventory.serverlist;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.inventory.fleet.Deadline;
import dev.dbadesk.inventory.fleet.Instances;
import dev.dbadesk.inventory.fleet.Rounds;
import dev.dbadesk.inventory.listing.QueryParameters;
import dev.dbadesk.service.Permit;
import dev.dbadesk.service.Problem;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.ScriptException;
import dev.dbadesk.tsql.TextEncoding;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Turns a list of servers into estate entries. It registers nothing, and contacts none of them. */
@Path("/api/v1/fleet/import")
@RolesAllowed(Caller.DBA)
public class ImportResource {
  private static final int MAX_BYTES = 1 << 20;
  private static final int PERMISSION_DENIED = 229;
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Estate estate;
  private final SecurityIdentity identity;

  ImportResource(Estate estate, SecurityIdentity identity) {
    this.identity = identity;
    this.estate = estate;
  }

  @POST
  @Operation(
      operationId = "importServers",
      summary =
          "Gives estate YAML for the servers in the body, or on the Central Management Server that cms names")
  public Response draft(
      @Context UriInfo uri, @Context HttpHeaders headers, byte @Nullable [] body) {
    Permit.dba(identity).requireEverywhere();
    QueryParameters query =
        QueryParameters.of(uri.getQueryParameters(), List.of("cms", "environment"));
    byte[] file = body == null ? new byte[0] : body;
    Optional<String> cms = query.single("cms");
    if (cms.isPresent() == (file.length > 0)
        || requireNonNullElse(headers.getHeaderString(HttpHeaders.CONTENT_TYPE), "")
            .startsWith("multipart/")) {
      throw Problem.malformed(
          "Either send a list of servers as the whole body (curl --data-binary @servers.txt), or name a registered Central Management Server with ?cms=.");
    }
    ServerList list =
        cms.map(name -> registeredOn(Instances.named(estate, name)))
            .orElseGet(() -> listedIn(file));
    if (list.entries().isEmpty()) {
      throw Problem.cannotRun(
          "The list has no servers. "
              + list.leftOut().stream()
                  .findFirst()
                  .orElse(
                      cms.isPresent()
                          ? "Check that this instance is the Central Management Server."
                          : ServerList.FORMS));
    }
    return Response.ok(
            EstateDraft.write(list, estate, query.single("environment").orElse("imported")),
            "application/yaml; charset=UTF-8")
        .build();
  }

  private static ServerList listedIn(byte[] file) {
    if (file.length > MAX_BYTES) {
      throw Problem.tooLarge("The list is over 1 MB. Send it in parts.");
    }
    try {
      return TextList.read(TextEncoding.decode("The list", file));
    } catch (ScriptException e) {
      throw Problem.cannotRun(
          "The list is not text. Save it as a .txt or .csv file. " + e.getMessage());
    }
  }

  private static ServerList registeredOn(Instance cms) {
    try (Session session = Rounds.open(cms)) {
      Deadline deadline = new Deadline(session, PATIENCE);
      try (deadline) {
        return CentralServer.read(session);
      }
    } catch (SQLException e) {
      throw e.getErrorCode() == PERMISSION_DENIED
          ? Problem.cannotRun(
              "The desk's login may not read the server list on "
                  + cms
                  + ". Add its user in msdb to ServerGroupReaderRole.")
          : Problem.unavailable("The server list on " + cms + " cannot be read: " + e.getMessage());
    }
  }
}
