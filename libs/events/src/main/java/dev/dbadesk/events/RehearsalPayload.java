package dev.dbadesk.events;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a deployment on a throwaway copy of its database on {@code source}.
 *
 * @param database in place of the deployment's, which may be a pattern
 * @param tag the deployment's
 * @param applied the SHA-256 under which the store holds its {@link Applied}, if the tag was sent
 *     before
 */
public record RehearsalPayload(
    String source, String database, String tag, DeployPayload deployment, @Nullable String applied)
    implements Payload {
  public static final String KIND = "rehearsal";

  /** When earlier requests with the tag applied each script. An older backup lacks its work. */
  public record Applied(Map<String, Instant> scripts) {}

  /** The restore of the copy, and then the scripts. */
  public List<Step> steps(List<Step> scripts) {
    return Stream.concat(
            Stream.of(Step.pending(0, database, null)),
            scripts.stream()
                .map(script -> Step.pending(script.position() + 1, script.name(), script.sha256())))
        .toList();
  }

  @Override
  public String worker() {
    return "verifier";
  }

  @Override
  public boolean changesTarget() {
    return false;
  }
}
