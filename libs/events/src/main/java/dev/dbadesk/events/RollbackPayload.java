package dev.dbadesk.events;

import java.util.UUID;

/**
 * Undoes what a deployment applied.
 *
 * @param scripts its rollback scripts, in the order in which they run
 */
public record RollbackPayload(UUID of, DeployPayload scripts) implements Payload {
  public static final String KIND = "rollback";

  @Override
  public String worker() {
    return scripts.worker();
  }
}
