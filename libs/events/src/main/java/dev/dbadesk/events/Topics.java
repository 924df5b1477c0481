package dev.dbadesk.events;

/** The desk's Kafka topics. */
public final class Topics {
  public static final String REQUESTS = "dbadesk.requests.v1";
  public static final String OUTCOMES = "dbadesk.outcomes.v1";
  public static final String FINDINGS = "dbadesk.findings.v1";
  public static final String DEAD_LETTERS = "dbadesk.dead-letters.v1";

  private Topics() {}
}
