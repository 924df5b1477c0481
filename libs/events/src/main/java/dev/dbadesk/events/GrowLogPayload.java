package dev.dbadesk.events;

/** Grows a database's log to a size, in steps. */
public record GrowLogPayload(String database) implements Payload {
  public static final String KIND = "grow-log";

  @Override
  public String worker() {
    return "executor";
  }
}
