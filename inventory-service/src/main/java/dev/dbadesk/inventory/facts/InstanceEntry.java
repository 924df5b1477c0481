package dev.dbadesk.inventory.facts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Json;
import dev.dbadesk.inventory.fleet.Report;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * A registered instance, with whatever has been read of it.
 *
 * @param reachable at the last try; absent before the first
 * @param collectedAt when it last answered
 * @param unknown why each area that the last try did not read is missing or stale
 */
public record InstanceEntry(
    String name,
    String environment,
    List<String> aliases,
    @Nullable Boolean reachable,
    @Nullable Instant collectedAt,
    Map<String, String> unknown,
    @JsonUnwrapped @Nullable Product product,
    @JsonUnwrapped @Nullable Setup setup,
    @Nullable Long databases,
    @Nullable Report collection) {
  private static final List<String> AREAS =
      List.of(ProductCollector.AREA, SetupCollector.AREA, DatabaseCollector.AREA);

  /** The list leaves out the settings, which are many, and the report. */
  public static Listing<InstanceEntry> listing(List<Instance> instances) {
    return listing(instances, false);
  }

  static InstanceEntry whole(Jdbi jdbi, Instance instance) {
    return listing(List.of(instance), true).read(jdbi, List.of(), List.of(), 1).get(0);
  }

  private static Listing<InstanceEntry> listing(List<Instance> instances, boolean whole) {
    Map<String, Instance> byName =
        instances.stream().collect(Collectors.toMap(Instance::name, instance -> instance));
    return new Listing<>(
        "instances",
        Condition.of(
            """
            SELECT name,
              (SELECT facts FROM instance_fact WHERE instance = i.name AND area = 'product') AS product,
              (SELECT facts FROM instance_fact WHERE instance = i.name AND area = 'setup') AS setup,
              (SELECT report FROM collection WHERE instance = i.name) AS report,
              (SELECT max(at) FROM collected WHERE instance = i.name) AS collected_at,
              (SELECT count(*) FROM database_fact WHERE instance = i.name) AS databases
            FROM unnest(?, ?) AS i (name, environment)
            """,
            instances.stream().map(Instance::name).toArray(String[]::new),
            instances.stream()
                .map(instance -> instance.environment().name())
                .toArray(String[]::new)),
        (row, context) -> read(row, requireNonNull(byName.get(row.getString("name"))), whole),
        List.of(
            Filter.instance("instance", "name", "environment"),
            Filter.text("environment", "environment")),
        List.of(Listing.Key.text("name", InstanceEntry::name)),
        Listing.Direction.ASC,
        List.of(
            new Column<>("name", InstanceEntry::name),
            new Column<>("environment", InstanceEntry::environment),
            new Column<>("reachable", InstanceEntry::reachable),
            new Column<>("collectedAt", InstanceEntry::collectedAt),
            ofProduct("serverName", Product::serverName),
            ofProduct("release", Product::release),
            ofProduct("version", Product::version),
            ofProduct("patchLevel", Product::patchLevel),
            ofProduct("edition", Product::edition),
            ofProduct("collation", Product::collation),
            ofSetup("platform", Setup::platform),
            ofSetup(
                "services",
                setup ->
                    setup.services().stream()
                        .map(
                            service ->
                                service.name()
                                    + ": "
                                    + requireNonNullElse(service.account(), "unknown"))
                        .collect(Collectors.joining("; "))),
            ofSetup("instantFileInitialization", Setup::instantFileInitialization),
            ofSetup("startupParameters", setup -> String.join(" ", setup.startupParameters())),
            new Column<>("databases", InstanceEntry::databases),
            new Column<>(
                "unknown",
                entry ->
                    entry.unknown().entrySet().stream()
                        .map(area -> area.getKey() + ": " + area.getValue())
                        .collect(Collectors.joining("; ")))));
  }

  private static InstanceEntry read(ResultSet row, Instance instance, boolean whole)
      throws SQLException {
    Report report = stored(row, "report", Report.class);
    Setup setup = stored(row, "setup", Setup.class);
    OffsetDateTime at = row.getObject("collected_at", OffsetDateTime.class);
    long databases = row.getLong("databases");
    Map<String, String> unknown = new TreeMap<>();
    if (report != null) {
      report.collectors().stream()
          .filter(reading -> AREAS.contains(reading.collector()) && reading.message() != null)
          .forEach(reading -> unknown.put(reading.collector(), requireNonNull(reading.message())));
    }
    return new InstanceEntry(
        instance.name(),
        instance.environment().name(),
        instance.aliases(),
        report == null ? null : report.reachable(),
        at == null ? null : at.toInstant(),
        unknown,
        stored(row, "product", Product.class),
        whole || setup == null ? setup : setup.withoutSettings(),
        databases == 0 ? null : databases,
        whole ? report : null);
  }

  private static <T> @Nullable T stored(ResultSet row, String column, Class<T> type)
      throws SQLException {
    String json = row.getString(column);
    return json == null ? null : Json.read(json, type);
  }

  private static Column<InstanceEntry> ofProduct(String header, Listing.Cell<Product> cell) {
    return new Column<>(header, entry -> entry.product == null ? null : cell.of(entry.product));
  }

  private static Column<InstanceEntry> ofSetup(String header, Listing.Cell<Setup> cell) {
    return new Column<>(header, entry -> entry.setup == null ? null : cell.of(entry.setup));
  }
}
