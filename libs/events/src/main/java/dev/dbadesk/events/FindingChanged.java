package dev.dbadesk.events;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * News of one finding about an instance. Its message changing is no news.
 *
 * @param id the same from its opening to its closing
 * @param subject the database, job or setting; empty for the instance as a whole
 */
public record FindingChanged(
    UUID id,
    News news,
    String check,
    String instance,
    String environment,
    String subject,
    Severity severity,
    String message,
    Instant openedAt,
    @Nullable Instant acknowledgedUntil,
    @Nullable String acknowledgedBy)
    implements EventData {
  /** What has happened to it. */
  public enum News implements WireName {
    OPENED,
    SEVERITY_CHANGED,
    ACKNOWLEDGED,
    ACKNOWLEDGEMENT_ENDED,
    CLOSED
  }

  @Override
  public UUID requestId() {
    return id;
  }

  @Override
  public String key() {
    return instance;
  }
}
