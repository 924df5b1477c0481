package dev.dbadesk.events;

/** Runs a user's query as the read login. Its text stays in the artifact store. */
public record QueryPayload(String database, String sqlSha256) implements Payload {
  public static final String KIND = "query";

  @Override
  public String worker() {
    return "executor";
  }

  @Override
  public boolean changesTarget() {
    return false;
  }
}
