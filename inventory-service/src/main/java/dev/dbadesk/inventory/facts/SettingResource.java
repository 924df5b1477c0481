package dev.dbadesk.inventory.facts;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.ListResponder;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The server options of the whole fleet, which every role may read. */
@Path("/api/v1/fleet/settings")
@Authenticated
public class SettingResource {
  public static final String OPERATION = "listSettings";

  /** One option on one instance. */
  public record Entry(String instance, String name, long value, long inUse) {}

  private final Listing<Entry> listing;
  private final ListResponder lists;

  SettingResource(Estate estate, ListResponder lists) {
    this.listing = listing(estate.instances());
    this.lists = lists;
  }

  public static Listing<Entry> listing(List<Instance> instances) {
    return new Listing<>(
        "settings",
        Condition.of(
            """
            SELECT instance, s.* FROM (SELECT * FROM unnest(?, ?) AS i (instance, environment) ORDER BY instance) AS i,
              LATERAL (SELECT s.* FROM instance_fact AS f, json_to_recordset(CAST(f.facts AS json) -> 'settings') AS s (name text, value bigint, "inUse" bigint)
                       WHERE f.instance = i.instance AND f.area = 'setup' OFFSET 0) AS s
            """,
            instances.stream().map(Instance::name).toArray(String[]::new),
            instances.stream()
                .map(instance -> instance.environment().name())
                .toArray(String[]::new)),
        (row, context) ->
            new Entry(
                row.getString("instance"),
                row.getString("name"),
                row.getLong("value"),
                row.getLong("inUse")),
        List.of(
            Filter.instance("instance", "instance", "environment"), Filter.text("name", "name")),
        List.of(
            Listing.Key.text("instance", Entry::instance), Listing.Key.text("name", Entry::name)),
        Listing.Direction.ASC,
        List.of(
            new Column<>("instance", Entry::instance),
            new Column<>("name", Entry::name),
            new Column<>("value", Entry::value),
            new Column<>("inUse", Entry::inUse)));
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(operationId = OPERATION, summary = "Lists each server option of each instance")
  public Response list(@Context UriInfo uri, @Context HttpHeaders headers) {
    return lists.respond(listing, uri, headers, ListResponder.LARGEST_PAGE);
  }
}
