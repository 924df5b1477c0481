package dev.dbadesk.events;

/** Lists the databases whose names match a pattern, for a rollout. */
public record SurveyPayload(String pattern) implements Payload {
  public static final String KIND = "survey";

  @Override
  public String worker() {
    return "executor";
  }

  @Override
  public boolean changesTarget() {
    return false;
  }
}
