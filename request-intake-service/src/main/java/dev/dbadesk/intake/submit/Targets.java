package dev.dbadesk.intake.submit;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.service.Problem;
import java.util.List;

/** What a request's {@code target} names: an instance, or all those of an environment. */
public record Targets(Environment environment, List<Instance> instances) {
  /** The instance's registered name or, for several, the environment's. */
  public String name() {
    return instances.size() == 1 ? instances.get(0).name() : environment.name();
  }

  /** For a request that goes to one instance. */
  public Instance sole(String field) {
    if (instances.size() != 1) {
      throw Problem.cannotRun(
              "The environment %s has %d instances %s. Name one instance as the %s."
                  .formatted(
                      environment.name(),
                      instances.size(),
                      instances.stream().limit(10).toList(),
                      field))
          .about(field);
    }
    return instances.get(0);
  }
}
