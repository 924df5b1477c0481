package dev.dbadesk.intake.plans;

import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.Problem;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Puts the times of one body on one clock: the server's own if none has an offset, and UTC if all
 * have.
 */
final class Clock {
  private static final int DATE_LENGTH = "2027-01-31".length();

  private @Nullable Boolean withOffsets;

  LocalDateTime read(String place, String typed) {
    String text =
        typed.indexOf(' ') < 0 ? typed : typed.strip().replaceFirst(" +", "T").replace(" ", "");
    boolean offset =
        text.endsWith("Z")
            || text.endsWith("z")
            || text.indexOf('+') >= 0
            || text.lastIndexOf('-') > DATE_LENGTH;
    LocalDateTime time;
    try {
      time =
          offset
              ? OffsetDateTime.parse(text).withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime()
              : LocalDateTime.parse(text);
    } catch (DateTimeException e) {
      throw Problem.malformed(
          place
              + " is "
              + Fields.excerpt(typed)
              + ", which is not a date and time. Write it as 2027-01-31T22:00:00.");
    }
    if (withOffsets != null && withOffsets != offset) {
      throw Problem.malformed(
          place
              + (offset ? " has" : " lacks")
              + " an offset from UTC, unlike the times before it. Give one on every time or on none.");
    }
    withOffsets = offset;
    return time;
  }
}
