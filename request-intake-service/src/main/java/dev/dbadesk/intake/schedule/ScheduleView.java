package dev.dbadesk.intake.schedule;

import dev.dbadesk.intake.request.Receipt;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A schedule as the API shows it. The values of the request's variables are hidden. */
public record ScheduleView(
    UUID id,
    String name,
    String cron,
    String timeZone,
    Map<String, Object> request,
    String createdBy,
    Instant createdAt,
    boolean paused,
    @Nullable Instant nextFiring,
    @Nullable Firing lastFiring,
    @Nullable Receipt lastRequest) {
  static ScheduleView of(Schedule schedule) {
    Definition asked = schedule.definition();
    return new ScheduleView(
        schedule.id(),
        asked.name(),
        asked.cron(),
        asked.timeZone().getId(),
        asked.shownRequest(),
        asked.creator().name(),
        asked.createdAt(),
        schedule.paused(),
        schedule.nextAt(),
        schedule.lastFiring(),
        schedule.lastRequest());
  }
}
