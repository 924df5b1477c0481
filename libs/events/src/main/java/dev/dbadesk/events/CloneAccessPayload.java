package dev.dbadesk.events;

/** Gives one login what another has. */
public record CloneAccessPayload(String from, String to) implements Payload {
  public static final String KIND = "clone-access";

  @Override
  public String worker() {
    return "executor";
  }
}
