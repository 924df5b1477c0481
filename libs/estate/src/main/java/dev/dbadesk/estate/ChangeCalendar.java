package dev.dbadesk.estate;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When changes may start: inside a window, if there are any, and outside every freeze. */
public record ChangeCalendar(ZoneId zone, List<Window> windows, List<Freeze> freezes) {
  public static final ChangeCalendar ALWAYS =
      new ChangeCalendar(ZoneOffset.UTC, List.of(), List.of());

  /**
   * It opens on each of the days, and closes on the next if {@code to} is not after {@code from}.
   */
  public record Window(Set<DayOfWeek> days, LocalTime from, LocalTime to) {}

  /** {@code until} is the first moment after it. */
  public record Freeze(Instant from, Instant until, @Nullable String reason) {}

  /** The first moment, from this one on, at which a change may start. */
  public Instant nextOpening(Instant from) {
    Instant at = nextInWindow(from);
    for (Optional<Freeze> freeze = freezeAt(at); freeze.isPresent(); freeze = freezeAt(at)) {
      at = nextInWindow(freeze.get().until());
    }
    return at;
  }

  /** Why a change may not start then, if it may not. */
  public Optional<String> against(Instant at) {
    return freezeAt(at)
        .map(
            freeze ->
                "Changes are frozen"
                    + (freeze.reason() == null ? "." : " (" + freeze.reason() + ")."))
        .or(
            () ->
                nextInWindow(at).equals(at)
                    ? Optional.empty()
                    : Optional.of("The change window is closed."));
  }

  private Optional<Freeze> freezeAt(Instant at) {
    return freezes.stream()
        .filter(freeze -> !at.isBefore(freeze.from()) && at.isBefore(freeze.until()))
        .findFirst();
  }

  private Instant nextInWindow(Instant at) {
    return windows.stream()
        .map(window -> nextIn(window, at))
        .min(Comparator.naturalOrder())
        .orElse(at);
  }

  private Instant nextIn(Window window, Instant at) {
    for (LocalDate day = LocalDate.ofInstant(at, zone).minusDays(1); ; day = day.plusDays(1)) {
      Instant opens = onClock(day.atTime(window.from()));
      Instant closes =
          onClock(day.plusDays(window.to().isAfter(window.from()) ? 0 : 1).atTime(window.to()));
      if (window.days().contains(day.getDayOfWeek())
          && closes.isAfter(at)
          && closes.isAfter(opens)) {
        return opens.isAfter(at) ? opens : at;
      }
    }
  }

  /**
   * A time that the clocks jump over comes as they jump, and one that they repeat comes first time
   * round.
   */
  private Instant onClock(LocalDateTime time) {
    return zone.getRules().getValidOffsets(time).isEmpty()
        ? zone.getRules().getTransition(time).getInstant()
        : time.atZone(zone).toInstant();
  }

  static ChangeCalendar read(Setting environment, ZoneId estateZone) {
    ZoneId zone =
        environment.get("timeZone").present() ? environment.get("timeZone").zone() : estateZone;
    return new ChangeCalendar(
        zone,
        environment.get("windows").items().stream().map(ChangeCalendar::window).toList(),
        environment.get("freezes").items().stream().map(entry -> freeze(entry, zone)).toList());
  }

  private static Window window(Setting entry) {
    entry.allowing("days", "from", "to");
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    entry.get("days").items().forEach(day -> days.add(day(day)));
    if (days.isEmpty() && entry.get("days").present()) {
      throw entry.get("days").mistake("is empty. Leave it out for every day.");
    }
    return new Window(
        days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days,
        time(entry.get("from")),
        time(entry.get("to")));
  }

  private static DayOfWeek day(Setting setting) {
    String typed = setting.text().strip().toUpperCase(Locale.ROOT);
    return Stream.of(DayOfWeek.values())
        .filter(day -> typed.length() >= 3 && day.name().startsWith(typed))
        .findFirst()
        .orElseThrow(() -> setting.mistake("must be one day of the week, such as Sat."));
  }

  private static LocalTime time(Setting setting) {
    String[] parts =
        setting
            .matching(
                text -> text.matches("([01]?\\d|2[0-3]):[0-5]\\d|24:00"),
                "a time on the 24-hour clock, such as 22:00")
            .split(":");
    return LocalTime.of(Integer.parseInt(parts[0]) % 24, Integer.parseInt(parts[1]));
  }

  private static Freeze freeze(Setting entry, ZoneId zone) {
    entry.allowing("from", "to", "reason");
    Freeze freeze =
        new Freeze(
            moment(entry.get("from"), zone, 0),
            moment(entry.get("to"), zone, 1),
            entry.get("reason").optionalText());
    if (!freeze.until().isAfter(freeze.from())) {
      throw entry.get("to").mistake("must be after from.");
    }
    return freeze;
  }

  /** A date alone is the start of the day that is {@code daysOn} after it. */
  private static Instant moment(Setting setting, ZoneId zone, int daysOn) {
    String text = setting.text().strip().replace(' ', 'T');
    try {
      return text.contains("T")
          ? LocalDateTime.parse(text).atZone(zone).toInstant()
          : LocalDate.parse(text).plusDays(daysOn).atStartOfDay(zone).toInstant();
    } catch (DateTimeParseException e) {
      throw setting.mistake(
          "must be like 2027-01-31 or 2027-01-31 22:00, in the environment's time zone.");
    }
  }
}
