package dev.dbadesk.intake.baseline;

import dev.dbadesk.events.BaselinePlan;
import dev.dbadesk.events.Drift;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plan, as a preview and a request's parameters show it. */
record PlanView(List<Item> steps, List<String> notes) {

  record Item(
      String name,
      String expected,
      String actual,
      boolean blocked,
      List<String> statements,
      @Nullable String note) {}

  static PlanView of(BaselinePlan plan) {
    return new PlanView(
        plan.steps().stream()
            .map(
                drift ->
                    new Item(
                        drift.subject(),
                        drift.expected(),
                        drift.actual(),
                        drift.fix() == Drift.Fix.BLOCKED,
                        drift.statements(),
                        drift.note()))
            .toList(),
        plan.remaining().stream()
            .map(drift -> "Left as it is (" + drift.fix().wire() + "): " + drift.describe())
            .toList());
  }
}
