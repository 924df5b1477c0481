package dev.dbadesk.inventory.baseline;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Drift;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.WireName;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.Listing;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** How an instance stood against its baseline when it was last collected. */
public record Standing(
    String instance,
    String environment,
    Status status,
    @Nullable Instant checkedAt,
    List<Item> drift) {
  /** What was last seen stays on show when a later collection fails, but is not called current. */
  private static final String SELECT =
      """
      SELECT * FROM (
        SELECT e.instance, e.environment, c.checked_at, c.drift,
          CASE WHEN c.status IS NULL OR EXISTS (
              SELECT 1 FROM finding f WHERE f.instance = e.instance AND f.closed_at IS NULL
                AND ((f.check_name = 'unreachable' AND f.severity = 'urgent')
                  OR (f.check_name = 'baseline-drift' AND f.subject = '(not checked)')))
            THEN 'unknown' ELSE c.status END AS status
        FROM unnest(CAST(? AS text[]), CAST(? AS text[])) AS e (instance, environment)
        LEFT JOIN baseline_check c ON c.instance = e.instance) standings
      """;

  /** The instance as a whole. */
  public enum Status implements WireName {
    MATCHES,
    DRIFTED,
    UNKNOWN;

    static Status of(List<Drift> drift) {
      if (drift.isEmpty()) {
        return MATCHES;
      }
      return drift.stream().allMatch(each -> each.fix() == Drift.Fix.UNKNOWN) ? UNKNOWN : DRIFTED;
    }
  }

  /** One drift. */
  public record Item(
      String subject, String expected, String actual, Drift.Fix fix, @Nullable String note) {}

  /** Those of these instances that have a baseline. */
  public static Listing<Standing> listing(List<Instance> instances) {
    List<Instance> held =
        instances.stream().filter(each -> !each.fleet().baseline().asksNothing()).toList();
    return new Listing<>(
        "baselines",
        new Condition(
            SELECT,
            List.<Object>of(
                held.stream().map(Instance::name).toArray(String[]::new),
                held.stream().map(each -> each.environment().name()).toArray(String[]::new))),
        Standing::read,
        List.of(
            Filter.instance("instance", "instance", "environment"),
            Filter.status("status", Status.class)),
        List.of(Listing.Key.text("instance", Standing::instance)),
        Listing.Direction.ASC,
        List.of(
            new Listing.Column<>("instance", Standing::instance),
            new Listing.Column<>("environment", Standing::environment),
            new Listing.Column<>("status", standing -> standing.status().wire()),
            new Listing.Column<>("checkedAt", Standing::checkedAt),
            new Listing.Column<>(
                "drift",
                standing ->
                    standing.drift().stream()
                        .map(
                            item ->
                                item.subject()
                                    + ": expected "
                                    + item.expected()
                                    + ", actual "
                                    + item.actual())
                        .collect(Collectors.joining("\n")))));
  }

  private static Standing read(ResultSet row, StatementContext context) throws SQLException {
    OffsetDateTime at = row.getObject("checked_at", OffsetDateTime.class);
    return new Standing(
        row.getString("instance"),
        row.getString("environment"),
        WireName.find(Status.class, row.getString("status")).orElseThrow(),
        at == null ? null : at.toInstant(),
        Stream.of(Json.read(Objects.toString(row.getString("drift"), "[]"), Drift[].class))
            .map(
                drift ->
                    new Item(
                        drift.subject(),
                        drift.expected(),
                        drift.actual(),
                        drift.fix(),
                        drift.note()))
            .toList());
  }
}
