package dev.dbadesk.events;

/** Runs a deployment on a throwaway copy of its database on {@code source}. */
public record RehearsalPayload(String source, DeployPayload deployment) implements Payload {
  public static final String KIND = "rehearsal";

  @Override
  public String worker() {
    return "verifier";
  }

  @Override
  public boolean changesTarget() {
    return false;
  }
}
