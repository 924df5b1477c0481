package dev.dbadesk.inventory.recovery;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.inventory.fleet.Instances;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.ListResponder;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.QueryParameters;
import dev.dbadesk.inventory.listing.TimeBound;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Wording;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jdbi.v3.core.Jdbi;

/** How far each database can be restored. */
@Path("/api/v1/recoverability")
@Authenticated
public class RecoverabilityResource {
  public static final String OPERATION = "listRecoverability";
  private static final int MOST_BACKUPS = 2_000;

  private final Listing<Recoverability> listing;
  private final Listing<Recoverability> worstFirst;
  private final ListResponder lists;
  private final Estate estate;
  private final Jdbi jdbi;

  RecoverabilityResource(Estate estate, ListResponder lists, Jdbi jdbi) {
    this.listing = Recoverability.listing(estate.instances());
    this.worstFirst = Recoverability.worstFirst(estate.instances());
    this.lists = lists;
    this.estate = estate;
    this.jdbi = jdbi;
  }

  @GET
  @Produces({MediaType.APPLICATION_JSON, ListResponder.CSV})
  @Operation(
      operationId = OPERATION,
      summary =
          "Lists each database's latest restorable point and last proof, against its objectives")
  public Response list(@Context UriInfo uri, @Context HttpHeaders headers) {
    String order = uri.getQueryParameters().getFirst(Recoverability.ORDER);
    boolean worst = order != null && order.strip().equals("worst");
    return lists.respond(worst ? worstFirst : listing, uri, headers, ListResponder.LARGEST_PAGE);
  }

  @GET
  @Path("{instance}/{database:.+}")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "backupTimeline",
      summary = "Gives one database's backups and the gaps in its log, between from and to")
  public Timeline timeline(
      @PathParam("instance") String name,
      @PathParam("database") String database,
      @Context UriInfo uri) {
    Instance instance = Instances.named(estate, name);
    QueryParameters query = QueryParameters.of(uri.getQueryParameters(), List.of("from", "to"));
    Instant from =
        query
            .single("from")
            .map(text -> TimeBound.start("from", text, estate.timeZone()))
            .orElse(Instant.EPOCH);
    Instant to =
        query
            .single("to")
            .map(text -> TimeBound.end("to", text, estate.timeZone()))
            .orElse(dev.dbadesk.inventory.coverage.Coverage.END_OF_TIME);
    Recoverability entry = find(instance, database.replace('\0', ' '));
    List<Backup> newest =
        jdbi.withHandle(
            handle ->
                handle
                    .select(
                        """
            SELECT b.* FROM unnest(CAST(? AS text[])) s (name), LATERAL (
              SELECT * FROM backup_history WHERE instance = s.name AND database = ? AND finished_at >= ? AND finished_at < ?
              ORDER BY finished_at DESC LIMIT %1$s) b
            ORDER BY finished_at DESC, last_lsn DESC LIMIT %1$s
            """
                            .formatted(MOST_BACKUPS + 1),
                        entry.sources().toArray(String[]::new),
                        entry.database(),
                        from,
                        to)
                    .map(Backup::read)
                    .list());
    // A backup that seeded a replica is in both histories.
    Set<String> seen = new HashSet<>();
    List<Backup> backups =
        new ArrayList<>(
            newest.stream()
                .limit(MOST_BACKUPS)
                .filter(backup -> seen.add(backup.set().id()))
                .toList());
    Collections.reverse(backups);
    boolean otherTools = instance.fleet().recovery().of(entry.database()).otherTools();
    return new Timeline(
        entry,
        backups.stream().map(backup -> Timeline.entry(backup, otherTools)).toList(),
        Timeline.gaps(backups.stream().map(backup -> backup.plannable(otherTools)).toList()),
        newest.size() > MOST_BACKUPS);
  }

  /** In any case, unless the server has two that differ only so. */
  private Recoverability find(Instance instance, String database) {
    return listing
        .read(
            jdbi,
            List.of(
                Condition.of(
                    "instance = ? AND lower(database) = lower(?)", instance.name(), database)),
            List.of(),
            ListResponder.LARGEST_PAGE)
        .stream()
        .max(Comparator.comparing(entry -> entry.database().equals(database)))
        .orElseThrow(
            () ->
                Problem.notFound(
                    "No database %s has been collected from %s. Check the name, or POST /api/v1/instances/%s/collect."
                        .formatted(Wording.shortened(database, 200), instance, instance)));
  }
}
