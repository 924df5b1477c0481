package dev.dbadesk.events;

/** Replaces the rows of some tables by those of a source. */
public record RefreshTablesPayload(String source, String database) implements Payload {
  public static final String KIND = "refresh-tables";

  @Override
  public String worker() {
    return "executor";
  }
}
