package dev.dbadesk.events;

import org.jspecify.annotations.Nullable;

/** Why a step failed. Only an error from the server has a {@code number}. */
public record StepError(
    @Nullable Integer number, String message, @Nullable String file, @Nullable Integer line) {
  public static StepError of(String message) {
    return new StepError(null, message, null, null);
  }

  /** As in {@code Error 208 in 02.sql, line 7: Invalid object name 'x'.} */
  public String describe() {
    String place = file == null ? "" : " in " + file + (line == null ? "" : ", line " + line);
    return "Error" + (number == null ? "" : " " + number) + place + ": " + message;
  }
}
