package dev.dbadesk.events;

/** Makes a login the owner of databases. */
public record SetOwnerPayload(String owner) implements Payload {
  public static final String KIND = "set-owner";

  @Override
  public String worker() {
    return "executor";
  }
}
