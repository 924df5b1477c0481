package dev.dbadesk.inventory.history;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/**
 * A request, as the history lists it.
 *
 * @param durationMillis from its first start to its end, with any wait for a person
 */
public record RequestEntry(
    UUID id,
    String kind,
    String tag,
    String target,
    String environment,
    @Nullable String database,
    String status,
    @Nullable String message,
    String requestor,
    @Nullable String submittedBy,
    String channel,
    Instant submittedAt,
    @Nullable Instant startedAt,
    @Nullable Instant endedAt,
    @Nullable Long durationMillis,
    @Nullable String checksum,
    @Nullable UUID resumes,
    @Nullable String source,
    @Nullable String ticket,
    @Nullable String overrideReason,
    @Nullable UUID promotedFrom,
    @Nullable UUID partOf) {
  static final Listing<RequestEntry> LISTING =
      new Listing<>(
          "requests",
          Condition.of(
              """
          SELECT id, kind, tag, target, environment, database, status, message, requestor, submitted_by,
            channel, submitted_at, started_at, ended_at, checksum, resumes, source,
                ticket, override_reason, promoted_from, part_of,
            CAST(extract(epoch FROM ended_at - started_at) * 1000 AS bigint) AS duration_millis
          FROM request
          """),
          ConstructorMapper.of(RequestEntry.class),
          List.of(
              Filter.search(
                  "its tag, ticket, target, database, requestor or message",
                  "tag",
                  "ticket",
                  "target",
                  "database",
                  "requestor",
                  "message"),
              Filter.text("tag", "tag"),
              Filter.instance("target", "target", "environment"),
              Filter.text("environment", "environment"),
              Filter.single(
                  "database",
                  "A database that it deployed to or restored, in any case.",
                  (value, estate) ->
                      Condition.of(
                          """
                          (lower(database) = lower(?) OR id IN (SELECT request_id FROM step_outcome
                            WHERE md5(lower(name)) = md5(lower(?)) AND outcome IS NOT NULL))
                          """,
                          value,
                          value)),
              Filter.text("source", "source"),
              Filter.status("status", RequestStatus.class),
              Filter.text("kind", "kind"),
              Filter.text("requestor", "requestor"),
              Filter.text("ticket", "ticket"),
              RequestIds.filter("partOf", "The id of a request, for its parts.", "part_of"),
              RequestIds.filter(
                  "promotedFrom", "The id of a request, for its promotions.", "promoted_from"),
              Filter.present("part", "part_of"),
              Filter.present("overridden", "override_reason"),
              Filter.from("submitted_at"),
              Filter.to("submitted_at")),
          List.of(
              Listing.Key.time("submitted_at", RequestEntry::submittedAt),
              new Listing.Key<>("id", RequestEntry::id, UUID::fromString)),
          Listing.Direction.DESC,
          List.of(
              new Column<>("id", RequestEntry::id),
              new Column<>("kind", RequestEntry::kind),
              new Column<>("tag", RequestEntry::tag),
              new Column<>("target", RequestEntry::target),
              new Column<>("environment", RequestEntry::environment),
              new Column<>("database", RequestEntry::database),
              new Column<>("status", RequestEntry::status),
              new Column<>("message", RequestEntry::message),
              new Column<>("requestor", RequestEntry::requestor),
              new Column<>("submittedBy", RequestEntry::submittedBy),
              new Column<>("channel", RequestEntry::channel),
              new Column<>("submittedAt", RequestEntry::submittedAt),
              new Column<>("startedAt", RequestEntry::startedAt),
              new Column<>("endedAt", RequestEntry::endedAt),
              new Column<>("durationMillis", RequestEntry::durationMillis),
              new Column<>("checksum", RequestEntry::checksum),
              new Column<>("resumes", RequestEntry::resumes),
              new Column<>("source", RequestEntry::source),
              new Column<>("ticket", RequestEntry::ticket),
              new Column<>("overrideReason", RequestEntry::overrideReason),
              new Column<>("promotedFrom", RequestEntry::promotedFrom),
              new Column<>("partOf", RequestEntry::partOf)));
}
