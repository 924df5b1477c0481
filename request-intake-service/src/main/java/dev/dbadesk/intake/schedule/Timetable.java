package dev.dbadesk.intake.schedule;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import dev.dbadesk.service.Problem;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * When a cron expression fires in a time zone. The library finds times on a clock that never
 * changes, and daylight saving is applied here, because the library loses a time that is skipped.
 */
final class Timetable {
  private static final CronParser UNIX =
      new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));
  private static final CronParser QUARTZ =
      new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.QUARTZ));
  private static final int UNIX_FIELDS = 5;

  private static final Map<String, String> NICKNAMES =
      Map.of(
          "@HOURLY",
          "0 * * * *",
          "@DAILY",
          "0 0 * * *",
          "@MIDNIGHT",
          "0 0 * * *",
          "@WEEKLY",
          "0 0 * * 0",
          "@MONTHLY",
          "0 0 1 * *",
          "@YEARLY",
          "0 0 1 1 *",
          "@ANNUALLY",
          "0 0 1 1 *");

  private final ExecutionTime times;
  private final ZoneRules rules;
  private final boolean everyHour;

  Timetable(String expression, ZoneId zone) {
    String typed = expression.strip().toUpperCase(Locale.ROOT);
    List<String> fields = List.of(NICKNAMES.getOrDefault(typed, typed).split("\\h+"));
    boolean unix = fields.size() == UNIX_FIELDS;
    Problem unreadable =
        Problem.malformed(
            "The cron expression "
                + expression
                + " cannot be read. Give minute, hour, day, month and weekday, as in 30 2 * * MON-FRI, or a Quartz expression, as in 0 30 2 ? * MON-FRI.");
    if (typed.contains("|")) {
      // The library's own way to join expressions, which no crontab has.
      throw unreadable;
    }
    String plain = String.join(" ", fields);
    try {
      // It counts SUN as 7, so it would refuse a range that starts there.
      this.times =
          ExecutionTime.forCron(
              unix ? UNIX.parse(plain.replace("SUN-", "0-")) : QUARTZ.parse(plain));
    } catch (RuntimeException e) {
      throw unreadable;
    }
    this.rules = zone.getRules();
    this.everyHour = fields.get(unix ? 1 : 2).matches("\\*|[*0]/1|0-23");
  }

  /**
   * The first firing after the instant. A time that the clocks skip fires as they change, and one
   * that they repeat fires the first time. What fires every hour goes on doing so through both.
   */
  Optional<Instant> after(Instant instant) {
    Instant from = instant.truncatedTo(ChronoUnit.SECONDS);
    ZoneOffset offset = rules.getOffset(from);
    ZoneOffsetTransition change = rules.nextTransition(from);
    while (true) {
      LocalDateTime time =
          times
              .nextExecution(LocalDateTime.ofInstant(from, offset).atZone(ZoneOffset.UTC))
              .map(ZonedDateTime::toLocalDateTime)
              .orElse(null);
      if (time == null) {
        return Optional.empty();
      }
      Instant firing = time.toInstant(offset);
      if (change == null || firing.isBefore(change.getInstant())) {
        if (everyHour || rules.getValidOffsets(time).get(0).equals(offset)) {
          return Optional.of(firing);
        }
        from = firing;
      } else if (!everyHour && change.isGap() && time.isBefore(change.getDateTimeAfter())) {
        return Optional.of(change.getInstant());
      } else {
        from = change.getInstant().minusSeconds(1);
        offset = change.getOffsetAfter();
        change = rules.nextTransition(change.getInstant());
      }
    }
  }
}
