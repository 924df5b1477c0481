package dev.dbadesk.events;

import java.time.Duration;
import java.util.List;

/** The desk's Kafka topics. */
public final class Topics {
  public static final String REQUESTS = "dbadesk.requests.v1";
  public static final String OUTCOMES = "dbadesk.outcomes.v1";
  public static final String FINDINGS = "dbadesk.findings.v1";
  public static final String DEAD_LETTERS = "dbadesk.dead-letters.v1";

  public static final List<Topic> ALL =
      List.of(
          new Topic(REQUESTS, 3, Duration.ofDays(14)),
          new Topic(OUTCOMES, 3, Duration.ofDays(30)),
          new Topic(FINDINGS, 3, Duration.ofDays(30)),
          new Topic(DEAD_LETTERS, 1, Duration.ofDays(90)));

  private Topics() {}
}
