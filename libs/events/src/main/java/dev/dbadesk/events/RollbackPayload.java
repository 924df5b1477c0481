package dev.dbadesk.events;

import java.util.List;
import java.util.UUID;

/**
 * Undoes what a deployment applied.
 *
 * @param of the last request under the deployment's tag
 * @param scripts its rollback scripts, in the order in which they run, and the version that it set
 * @param tag the deployment's
 * @param journaled whether the target's journal knows of the deployment, and so must learn of this
 * @param despite the later deployments that its sender knew to lie on top
 */
public record RollbackPayload(
    UUID of, DeployPayload scripts, String tag, boolean journaled, List<UUID> despite)
    implements Payload {
  public static final String KIND = "rollback";

  @Override
  public String worker() {
    return scripts.worker();
  }
}
