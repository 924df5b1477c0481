package dev.dbadesk.events;

import org.jspecify.annotations.Nullable;

/**
 * A deployment. Its scripts and variables stay in the artifact store.
 *
 * @param manifest the SHA-256 under which the store holds the release's manifest
 * @param scriptTimeoutSeconds the executor's default applies when absent
 */
public record DeployPayload(
    String manifest,
    String database,
    TransactionMode transaction,
    @Nullable Integer scriptTimeoutSeconds)
    implements Payload {
  public static final String KIND = "deploy";

  @Override
  public String worker() {
    return "executor";
  }
}
