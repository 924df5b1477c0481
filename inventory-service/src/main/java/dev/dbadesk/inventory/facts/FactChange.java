package dev.dbadesk.inventory.facts;

import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change in the inventory.
 *
 * @param at when a collection first saw it
 */
public record FactChange(
    long id,
    Instant at,
    String instance,
    String environment,
    @Nullable String database,
    String property,
    @Nullable String before,
    @Nullable String after) {
  public static final Listing<FactChange> LISTING =
      new Listing<>(
          "changes",
          Condition.of("SELECT * FROM fact_change"),
          (row, context) ->
              new FactChange(
                  row.getLong("id"),
                  row.getTimestamp("at").toInstant(),
                  row.getString("instance"),
                  row.getString("environment"),
                  row.getString("database_name"),
                  row.getString("property"),
                  row.getString("old_value"),
                  row.getString("new_value")),
          List.of(
              Filter.instance("instance", "instance", "environment"),
              Filter.text("database", "database_name"),
              Filter.text("property", "property"),
              Filter.from("at"),
              Filter.to("at")),
          List.of(
              Listing.Key.time("at", FactChange::at),
              new Listing.Key<>("id", FactChange::id, Long::valueOf)),
          Listing.Direction.DESC,
          List.of(
              new Column<>("at", FactChange::at),
              new Column<>("instance", FactChange::instance),
              new Column<>("environment", FactChange::environment),
              new Column<>("database", FactChange::database),
              new Column<>("property", FactChange::property),
              new Column<>("before", FactChange::before),
              new Column<>("after", FactChange::after)));
}
