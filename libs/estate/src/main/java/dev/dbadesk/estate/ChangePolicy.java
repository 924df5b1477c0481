package dev.dbadesk.estate;

import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;

/**
 * An environment's change control, beyond its approvals and its place on the ladder.
 *
 * @param open lets requests into a production environment
 */
public record ChangePolicy(
    boolean open,
    Duration approvalExpiry,
    ChangeCalendar calendar,
    ReviewPolicy review,
    RehearsalPolicy rehearsal,
    WayBackPolicy wayBack,
    Map<String, KindPolicy> kinds,
    QueryPolicy queries) {
  public static final ChangePolicy NONE =
      new ChangePolicy(
          false,
          Duration.ofDays(7),
          ChangeCalendar.ALWAYS,
          ReviewPolicy.DEFAULT,
          RehearsalPolicy.NONE,
          WayBackPolicy.NONE,
          Map.of(),
          QueryPolicy.DEFAULT);

  static ChangePolicy read(Setting environment, ZoneId estateZone) {
    return new ChangePolicy(
        environment.get("open").flag(),
        environment.get("approvalExpiry").duration(NONE.approvalExpiry()),
        ChangeCalendar.read(environment, estateZone),
        ReviewPolicy.read(environment.get("review")),
        RehearsalPolicy.read(environment.get("rehearsal")),
        WayBackPolicy.read(environment.get("wayBack")),
        KindPolicy.read(environment.get("kinds")),
        QueryPolicy.read(environment.get("queries")));
  }
}
