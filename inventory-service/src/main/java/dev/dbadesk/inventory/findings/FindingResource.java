package dev.dbadesk.inventory.findings;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.ListResponder;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import dev.dbadesk.inventory.listing.Page;
import dev.dbadesk.inventory.listing.TimeBound;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Permit;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Wording;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** What the checks have found. */
@Path("/api/v1/findings")
public class FindingResource {
  public static final String OPERATION = "listFindings";
  public static final String HISTORY_OPERATION = "listFindingHistory";
  public static final Listing<Finding> OPEN =
      listing("(SELECT * FROM finding WHERE closed_at IS NULL) AS finding");
  public static final Listing<Finding> HISTORY = listing("finding");

  /** What could not be checked may be worse than what is merely of note. */
  private static final String RANKS = "info unknown warning urgent";

  private static final Listing<Finding> RANKED =
      new Listing<>(
          OPEN.name(),
          OPEN.select(),
          OPEN.mapper(),
          OPEN.filters(),
          Stream.concat(
                  Stream.of(
                      new Listing.Key<Finding>(
                          "strpos('" + RANKS + "', severity)",
                          finding -> RANKS.indexOf(finding.severity().wire()) + 1,
                          Integer::valueOf)),
                  OPEN.order().stream())
              .toList(),
          OPEN.direction(),
          OPEN.columns());
  private static final Duration LONGEST = Duration.ofDays(366);
  private static final int MAX_REASON = 1_000;

  /** For {@code hours} or {@code until} an instant, such as 2027-01-31T22:00:00Z. */
  public record Acknowledgement(
      @Nullable Double hours, @Nullable String until, @Nullable String reason) {}

  private final ListResponder lists;
  private final Findings findings;
  private final Estate estate;
  private final SecurityIdentity identity;

  FindingResource(
      ListResponder lists, Findings findings, Estate estate, SecurityIdentity identity) {
    this.lists = lists;
    this.findings = findings;
    this.estate = estate;
    this.identity = identity;
  }

  private static Listing<Finding> listing(String from) {
    return new Listing<>(
        "findings",
        Condition.of("SELECT * FROM " + from),
        Finding::read,
        List.of(
            Filter.text("check", "check_name"),
            Filter.instance("instance", "instance", "environment"),
            Filter.text("subject", "subject"),
            Filter.search("the subject or the message", "subject", "message"),
            Filter.oneOf("severity", "severity", Severity.class),
            Filter.present("acknowledged", "acknowledged_until"),
            Filter.from("opened_at"),
            Filter.to("opened_at")),
        List.of(
            Listing.Key.time("opened_at", Finding::openedAt),
            new Listing.Key<>("id", Finding::id, UUID::fromString)),
        Listing.Direction.DESC,
        List.of(
            new Column<>("id", Finding::id),
            new Column<>("check", Finding::check),
            new Column<>("instance", Finding::instance),
            new Column<>("environment", Finding::environment),
            new Column<>("subject", Finding::subject),
            new Column<>("severity", finding -> finding.severity().wire()),
            new Column<>("message", Finding::message),
            new Column<>("openedAt", Finding::openedAt),
            new Column<>("closedAt", Finding::closedAt),
            new Column<>("acknowledgedUntil", Finding::acknowledgedUntil),
            new Column<>("acknowledgedBy", Finding::acknowledgedBy),
            new Column<>("acknowledgedReason", Finding::acknowledgedReason)));
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(operationId = OPERATION, summary = "Lists the open findings, newest first")
  public Response open(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(OPEN, uri, headers, ListResponder.LARGEST_PAGE);
  }

  @GET
  @Path("ranked")
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(
      operationId = "rankFindings",
      summary = "Lists the open findings, gravest first, with the parameters of listFindings")
  public Response ranked(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(RANKED, uri, headers);
  }

  @GET
  @Path("counts")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "countFindings",
      summary = "Counts the open findings, with the filters of listFindings")
  public Page<FindingCount> counts(@Context UriInfo uri) {
    return new Page<>(findings.count(lists.matching(OPEN, uri)), null);
  }

  @GET
  @Path("history")
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(operationId = HISTORY_OPERATION, summary = "Lists findings, closed ones too")
  public Response history(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(HISTORY, uri, headers);
  }

  @POST
  @Path("{id}/acknowledgement")
  @RolesAllowed(Caller.DBA)
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "acknowledge",
      summary = "Keeps a finding out of mail and webhooks for a time")
  public Finding acknowledge(@PathParam("id") String id, byte[] body) {
    Acknowledgement asked = parse(body);
    String reason =
        Wording.shortened(requireNonNullElse(asked.reason(), "").replace('\0', ' '), MAX_REASON);
    return findings
        .acknowledge(permitted(id), until(asked), BearerTokens.caller(identity).name(), reason)
        .orElseThrow(FindingResource::notOpen);
  }

  @DELETE
  @Path("{id}/acknowledgement")
  @RolesAllowed(Caller.DBA)
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(operationId = "unacknowledge", summary = "Ends an acknowledgement early")
  public Finding unacknowledge(@PathParam("id") String id) {
    return findings.unacknowledge(permitted(id)).orElseThrow(FindingResource::notOpen);
  }

  private static Acknowledgement parse(byte[] body) {
    try {
      return Json.read(body, Acknowledgement.class);
    } catch (IllegalArgumentException e) {
      throw Problem.malformed("Send JSON such as {\"hours\": 24, \"reason\": \"CHG-7\"}.");
    }
  }

  private Instant until(Acknowledgement asked) {
    Instant now = Instant.now();
    if ((asked.hours() == null) == (asked.until() == null)) {
      throw Problem.malformed("Give either hours or until.");
    }
    Instant until =
        asked.hours() == null
            ? TimeBound.end("until", requireNonNull(asked.until()), estate.timeZone())
            : now.plusMillis(
                (long) (Math.max(0, Math.min(asked.hours(), 2.0 * LONGEST.toHours())) * 3_600_000));
    if (!until.isAfter(now) || until.isAfter(now.plus(LONGEST))) {
      throw Problem.malformed(
          "An acknowledgement must end in the future, and within a year. To turn a check off for good, mute it in the estate.");
    }
    return until;
  }

  private UUID permitted(String id) {
    UUID finding = idOf(id);
    findings.environmentOf(finding).ifPresent(Permit.dba(identity)::requireIn);
    return finding;
  }

  private static UUID idOf(String id) {
    try {
      return UUID.fromString(id);
    } catch (IllegalArgumentException e) {
      throw notOpen();
    }
  }

  private static Problem notOpen() {
    return Problem.notFound(
        "There is no open finding with this id. GET /api/v1/findings lists them.");
  }
}
