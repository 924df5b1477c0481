package dev.dbadesk.events;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Undoes what a deployment applied.
 *
 * @param of the last request under the deployment's tag
 * @param scripts its rollback scripts, in the order in which they run, with the version and the
 *     mode of the deployment
 * @param despite the later deployments that its sender knew to lie on top
 */
public record RollbackPayload(UUID of, DeployPayload scripts, @Nullable List<UUID> despite)
    implements Payload {
  public static final String KIND = "rollback";

  public RollbackPayload(UUID of, DeployPayload scripts) {
    this(of, scripts, null);
  }

  @Override
  public String worker() {
    return scripts.worker();
  }
}
