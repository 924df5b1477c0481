package dev.dbadesk.inventory.baseline;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dbadesk.estate.Baseline;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.WireName;
import dev.dbadesk.inventory.fleet.Instances;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.ListResponder;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.service.Permit;
import dev.dbadesk.service.Problem;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Baselines, the drift from them, and the scripts for what T-SQL cannot mend. */
@Path("/api/v1/baselines")
public class BaselineResource {
  public static final String OPERATION = "listBaselines";

  /** An instance's baseline, with its environment's laid under it, and how it stands. */
  public record Detail(Baseline baseline, @JsonUnwrapped Standing standing) {}

  private final Estate estate;
  private final Jdbi jdbi;
  private final ListResponder lists;
  private final Listing<Standing> standings;
  private final SecurityIdentity identity;

  BaselineResource(Estate estate, Jdbi jdbi, ListResponder lists, SecurityIdentity identity) {
    this.identity = identity;
    this.estate = estate;
    this.jdbi = jdbi;
    this.lists = lists;
    this.standings = Standing.listing(estate.instances());
  }

  @GET
  @Authenticated
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(
      operationId = OPERATION,
      summary = "Lists each instance that has a baseline, with its drift")
  public Response list(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(standings, uri, headers, ListResponder.LARGEST_PAGE);
  }

  @GET
  @Path("{name}")
  @RolesAllowed({Caller.DBA, Caller.AUDITOR})
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(operationId = "getBaseline", summary = "Gives an instance's baseline and its drift")
  public Detail one(@PathParam("name") String name) {
    Instance instance = Permit.overseer(identity).requireOn(Instances.named(estate, name));
    return new Detail(instance.fleet().baseline(), standing(instance));
  }

  @GET
  @Path("{name}/host-script")
  @RolesAllowed({Caller.DBA, Caller.AUDITOR})
  @Operation(
      operationId = "getHostScript",
      summary = "Gives the script for changes that T-SQL cannot make")
  public Response hostScript(
      @PathParam("name") String name,
      @QueryParam("scope") @Nullable String scope,
      @QueryParam("platform") @Nullable String platform) {
    Instance instance = Permit.overseer(identity).requireOn(Instances.named(estate, name));
    Standing standing = standing(instance);
    HostScript.Scope asked =
        scope == null ? HostScript.Scope.DRIFT : choice("scope", HostScript.Scope.class, scope);
    Optional<HostFacts> seen =
        jdbi.withHandle(
                handle ->
                    handle
                        .select(
                            "SELECT host FROM baseline_check WHERE instance = ?", instance.name())
                        .mapTo(String.class)
                        .findOne())
            .map(json -> Json.read(json, HostFacts.class));
    if (seen.isEmpty() && (platform == null || asked == HostScript.Scope.DRIFT)) {
      throw Problem.cannotRun(
          "Nothing has been collected from "
              + instance
              + ". Collect first, or give platform, and scope all or install.");
    }
    Shell shell =
        platform == null
            ? (seen.orElseThrow().linux() ? Shell.LINUX : Shell.WINDOWS)
            : choice("platform", Shell.class, platform);
    String script =
        new HostScript(
                shell,
                asked,
                standing.drift().stream().map(Standing.Item::subject).collect(Collectors.toSet()))
            .write(
                instance.name(),
                instance.fleet().baseline(),
                seen.orElse(new HostFacts(shell == Shell.LINUX, null, null)));
    return Response.ok(script, "text/plain; charset=UTF-8")
        .header("Content-Disposition", "attachment; filename=\"" + shell.file() + "\"")
        .build();
  }

  private Standing standing(Instance instance) {
    return Standing.listing(List.of(instance))
        .read(jdbi, List.of(Condition.of("TRUE")), List.of(), 1)
        .stream()
        .findFirst()
        .orElseThrow(
            () ->
                Problem.notFound(
                    instance + " has no baseline. Give it or its environment one in the estate."));
  }

  private static <E extends Enum<E> & WireName> E choice(String name, Class<E> type, String value) {
    return WireName.find(type, value)
        .orElseThrow(
            () -> Problem.malformed(name + " must be one of " + WireName.choices(type) + "."));
  }
}
