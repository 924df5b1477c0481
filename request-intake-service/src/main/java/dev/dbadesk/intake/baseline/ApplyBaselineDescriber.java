package dev.dbadesk.intake.baseline;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.events.ApplyBaselinePayload;
import dev.dbadesk.events.BaselinePlan;
import dev.dbadesk.events.Drift;
import dev.dbadesk.events.Json;
import dev.dbadesk.intake.request.Describer;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.service.Wording;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Shows a request's frozen plan to its readers and approvers. */
@Singleton
class ApplyBaselineDescriber implements Describer {
  private static final int MOST_LINES = 40;

  private final ArtifactStore store;

  ApplyBaselineDescriber(ArtifactStore store) {
    this.store = store;
  }

  @Override
  public String kind() {
    return ApplyBaselinePayload.KIND;
  }

  @Override
  public Object parameters(Request request) {
    return load(request).<Object>map(PlanView::of).orElse(request.payload());
  }

  @Override
  public List<String> forApprovers(Request request) {
    List<Drift> steps = load(request).map(BaselinePlan::steps).orElse(List.of());
    return Stream.concat(
            Stream.of(
                "It brings the instance to its baseline, in "
                    + Wording.count(steps.size(), "step")
                    + ". The request shows each one."),
            steps.stream()
                .sorted(Comparator.comparing(step -> step.script() == null))
                .limit(MOST_LINES)
                .map(Drift::describe))
        .toList();
  }

  /** A lost plan fails the request when it runs. Until then it can still be seen and cancelled. */
  private Optional<BaselinePlan> load(Request request) {
    try {
      String plan = requireNonNull(((ApplyBaselinePayload) request.payload()).plan());
      return Optional.of(Json.read(Files.readAllBytes(store.verified(plan)), BaselinePlan.class));
    } catch (IOException lost) {
      return Optional.empty();
    }
  }
}
