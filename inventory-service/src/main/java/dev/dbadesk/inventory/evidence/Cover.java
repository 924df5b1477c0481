package dev.dbadesk.inventory.evidence;

import dev.dbadesk.service.Wording;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** What the report says of itself. */
public record Cover(Scope scope, Instant madeAt, String madeFor, ZoneId zone) {

  /** Whether the period had not ended when the report was made. */
  public boolean open() {
    return scope.end().isAfter(madeAt);
  }

  public String zoneName() {
    return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  public Instant asOf() {
    return open() ? madeAt : scope.end();
  }

  /** Whole days are named as days. */
  public String period() {
    Instant from = scope.from();
    Instant to = scope.to();
    if (from == null && to == null) {
      return "All records";
    }
    return (from == null ? "First record" : bound(from, 0))
        + " to "
        + (to == null ? "now" : bound(to, 1));
  }

  String fileName() {
    return "backup-evidence"
        + (scope.from() == null ? "" : "_" + LocalDate.ofInstant(scope.start(), zone))
        + "_to_"
        + LocalDate.ofInstant(asOf().minusNanos(1), zone)
        + ".zip";
  }

  private String bound(Instant time, int daysBack) {
    LocalDate day = LocalDate.ofInstant(time, zone);
    return day.atStartOfDay(zone).toInstant().equals(time)
        ? day.minusDays(daysBack).toString()
        : Wording.time(time, zone);
  }
}
