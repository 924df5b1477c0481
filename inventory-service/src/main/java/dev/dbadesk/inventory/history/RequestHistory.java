package dev.dbadesk.inventory.history;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dbadesk.inventory.listing.Condition;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/**
 * A request with every status that it has had, oldest first.
 *
 * @param stepsUrl the link to its steps' outcomes
 */
public record RequestHistory(
    @JsonUnwrapped RequestEntry request, List<Change> timeline, String stepsUrl) {
  /** One change of status. */
  public record Change(Instant at, int run, String status, @Nullable String message) {}

  static Optional<RequestHistory> find(Jdbi jdbi, UUID id) {
    return RequestEntry.LISTING
        .read(jdbi, List.of(Condition.of("id = ?", id)), List.of(), 1)
        .stream()
        .findFirst()
        .map(
            request ->
                new RequestHistory(
                    request, changes(jdbi, id), "/api/v1/history/steps?request=" + id));
  }

  /** By stage before time, because the changes come from services whose clocks may differ. */
  private static List<Change> changes(Jdbi jdbi, UUID id) {
    return jdbi.withHandle(
        handle ->
            handle
                .select(
                    """
                    SELECT changed_at AS at, run, status, message FROM status_change
                    WHERE request_id = ? ORDER BY run, stage, changed_at
                    """,
                    id)
                .map(ConstructorMapper.of(Change.class))
                .list());
  }
}
