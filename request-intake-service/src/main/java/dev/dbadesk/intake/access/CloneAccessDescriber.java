package dev.dbadesk.intake.access;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.events.Json;
import dev.dbadesk.intake.request.Describer;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.service.Wording;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Shows a request's frozen statements, and tells its approvers in words what they give. */
@Singleton
class CloneAccessDescriber implements Describer {
  private static final int MAX_LINE = 2_000;

  private final ArtifactStore store;

  CloneAccessDescriber(ArtifactStore store) {
    this.store = store;
  }

  @Override
  public String kind() {
    return CloneAccessPayload.KIND;
  }

  @Override
  public Object parameters(Request request) {
    CloneAccessPayload asked = (CloneAccessPayload) request.payload();
    return load(asked).<Object>map(plan -> plan.view(asked)).orElse(asked);
  }

  @Override
  public List<String> forApprovers(Request request) {
    CloneAccessPayload asked = (CloneAccessPayload) request.payload();
    List<String> lines = new ArrayList<>();
    lines.add(
        "It gives %s the access of %s. Expires: %s."
            .formatted(asked.to(), asked.from(), FrozenPlan.expiry(asked)));
    load(asked)
        .ifPresent(
            plan -> {
              addList(lines, "Privileged", plan.privileged());
              addList(
                  lines,
                  "In all",
                  plan.parts().stream()
                      .flatMap(part -> part.items().stream())
                      .map(FrozenPlan.Item::description)
                      .toList());
            });
    return lines;
  }

  private static void addList(List<String> lines, String label, List<String> items) {
    if (!items.isEmpty()) {
      lines.add(
          Wording.shortened(
              label + " (" + items.size() + "): " + String.join("; ", items) + ".", MAX_LINE));
    }
  }

  /** A lost plan fails the request when it runs. Until then it can still be seen and cancelled. */
  private Optional<FrozenPlan> load(CloneAccessPayload asked) {
    try {
      return Optional.of(
          Json.read(
              Files.readAllBytes(store.verified(requireNonNull(asked.plan()))), FrozenPlan.class));
    } catch (IOException lost) {
      return Optional.empty();
    }
  }
}
