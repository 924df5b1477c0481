package dev.dbadesk.intake.submit;

import dev.dbadesk.service.Problem;
import java.time.Instant;
import java.time.ZoneId;

/** Reads a field other than {@code notBefore} that holds a time. */
public final class TimeField {
  private TimeField() {}

  /** As {@code notBefore} is read, but a refusal names this field. */
  public static Instant parse(String text, String field, ZoneId local) {
    try {
      return TypedTime.parse(text, local);
    } catch (Problem refusal) {
      throw new Problem(
          refusal.status(), refusal.detail().replace("notBefore, or [DeploymentTime]", field));
    }
  }
}
