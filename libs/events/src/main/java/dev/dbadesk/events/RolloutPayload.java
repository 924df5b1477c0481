package dev.dbadesk.events;

import java.util.List;

/** One deployment for many instances or databases, which intake sends to each as a part. */
public record RolloutPayload(DeployPayload deployment, List<String> instances) implements Payload {
  public static final String KIND = "rollout";

  @Override
  public String worker() {
    return INTAKE;
  }
}
