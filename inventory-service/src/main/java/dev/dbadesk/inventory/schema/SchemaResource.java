package dev.dbadesk.inventory.schema;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Json;
import dev.dbadesk.inventory.fleet.Instances;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.ListResponder;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import dev.dbadesk.inventory.listing.QueryParameters;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Permit;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Wording;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Databases' schemas. Their text may be sensitive, so not every role may have it. */
@Path("/api/v1/schemas")
@RolesAllowed({Caller.DBA, Caller.AUDITOR})
public class SchemaResource {
  public static final String OPERATION = "listSchemas";

  /** A watched database, with the number of its parts that have drifted. */
  public record Watched(
      String instance, String environment, String database, Instant checkedAt, int drifted) {}

  /** With {@code revision}, only that drift is accepted. */
  public record DriftAcceptance(
      @Nullable String instance,
      @Nullable String database,
      @Nullable String reason,
      @Nullable String revision) {}

  public static final Listing<Watched> LISTING =
      new Listing<>(
          "schemas",
          Condition.of(
              "SELECT instance, environment, database, looked_at, drifted FROM schema_watch"),
          (row, context) ->
              new Watched(
                  row.getString(1),
                  row.getString(2),
                  row.getString(3),
                  row.getTimestamp(4).toInstant(),
                  row.getInt(5)),
          List.of(
              Filter.instance("instance", "instance", "environment"),
              Filter.text("database", "database"),
              Filter.search("the name", "database"),
              Filter.present("drifted", "NULLIF(drifted, 0)")),
          List.of(
              Listing.Key.text("instance", Watched::instance),
              Listing.Key.text("database", Watched::database)),
          Listing.Direction.ASC,
          List.of(
              new Column<>("instance", Watched::instance),
              new Column<>("environment", Watched::environment),
              new Column<>("database", Watched::database),
              new Column<>("checkedAt", Watched::checkedAt),
              new Column<>("drifted", Watched::drifted)));

  private static final String ZIP = "application/zip";
  private static final int MAX_REASON = 1_000;

  private final Estate estate;
  private final ListResponder lists;
  private final Drifts drifts;
  private final SecurityIdentity identity;

  SchemaResource(Estate estate, ListResponder lists, Drifts drifts, SecurityIdentity identity) {
    this.estate = estate;
    this.lists = lists;
    this.drifts = drifts;
    this.identity = identity;
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(operationId = OPERATION, summary = "Lists the databases whose schemas are watched")
  public Response list(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(LISTING, Permit.overseer(identity), uri, headers);
  }

  @GET
  @Path("script")
  @Operation(
      operationId = "scriptSchema",
      summary = "Gives a zip of a database's objects, a script for each")
  public Response script(
      @QueryParam("instance") @Nullable String instance,
      @QueryParam("database") @Nullable String database)
      throws IOException {
    String name = required("database", database);
    return Response.ok(ScriptZip.of(LiveSchemas.read(instance(instance), name)), ZIP)
        .header("Content-Disposition", "attachment; filename=\"" + ScriptZip.safe(name) + ".zip\"")
        .build();
  }

  @GET
  @Path("comparison")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "compareSchemas",
      summary = "Says how a second database differs from a first")
  public Comparison compare(
      @QueryParam("instance") @Nullable String instance,
      @QueryParam("database") @Nullable String database,
      @QueryParam("toInstance") @Nullable String toInstance,
      @QueryParam("toDatabase") @Nullable String toDatabase,
      @Context UriInfo uri) {
    QueryParameters given =
        QueryParameters.of(
            uri.getQueryParameters(), List.of("instance", "database", "toInstance", "toDatabase"));
    if (given.single("toInstance").isEmpty() && given.single("toDatabase").isEmpty()) {
      throw Problem.malformed(
          "Give toInstance, toDatabase or both, for the database to compare with.");
    }
    Instance first = instance(instance);
    Instance second = given.single("toInstance").isEmpty() ? first : instance(toInstance);
    String name = required("database", database);
    return Comparison.of(
        LiveSchemas.read(first, name),
        LiveSchemas.read(
            second,
            given.single("toDatabase").isEmpty() ? name : required("toDatabase", toDatabase)));
  }

  @GET
  @Path("drift")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(operationId = "getSchemaDrift", summary = "Shows what was changed outside the desk")
  public Drifts.Drift drift(
      @QueryParam("instance") @Nullable String instance,
      @QueryParam("database") @Nullable String database) {
    return drifts.of(instance(instance), required("database", database));
  }

  @POST
  @Path("drift/acceptance")
  @RolesAllowed(Caller.DBA)
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "acceptSchemaDrift",
      summary = "Makes a database's drift its expected state")
  public Drifts.Drift accept(byte[] body) {
    DriftAcceptance asked;
    try {
      asked = Json.read(body, DriftAcceptance.class);
    } catch (IllegalArgumentException e) {
      throw Problem.malformed(
          "Send JSON such as {\"instance\": \"qa-1\", \"database\": \"Sales\", \"reason\": \"CHG-7\"}.");
    }
    return drifts.accept(
        Permit.dba(identity).requireOn(instance(asked.instance())),
        required("database", asked.database()),
        asked.revision(),
        BearerTokens.caller(identity).name(),
        Wording.shortened(required("reason", asked.reason()), MAX_REASON));
  }

  private Instance instance(@Nullable String name) {
    return Permit.overseer(identity).requireOn(Instances.named(estate, required("instance", name)));
  }

  private static String required(String field, @Nullable String value) {
    if (value == null || value.isBlank() || value.indexOf('\0') >= 0) {
      throw Problem.malformed("Give the " + field + ", as text without NUL characters.");
    }
    return value;
  }
}
