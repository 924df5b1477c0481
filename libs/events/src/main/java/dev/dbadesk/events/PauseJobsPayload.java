package dev.dbadesk.events;

import java.util.List;

/** Disables Agent jobs until a time. */
public record PauseJobsPayload(List<String> jobs) implements Payload {
  public static final String KIND = "pause-jobs";

  @Override
  public String worker() {
    return "executor";
  }
}
