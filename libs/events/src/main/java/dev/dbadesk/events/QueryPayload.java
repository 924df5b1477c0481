package dev.dbadesk.events;

/** Runs a user's query as the read login. Its text stays in the artifact store. */
public record QueryPayload(String database, String sqlSha256, Format format) implements Payload {
  public static final String KIND = "query";

  /** The name of its one step. */
  public static final String STEP = "query.sql";

  /** The kind of file that the rows go into. */
  public enum Format implements WireName {
    XLSX,
    CSV
  }

  @Override
  public String worker() {
    return "executor";
  }

  @Override
  public boolean changesTarget() {
    return false;
  }
}
