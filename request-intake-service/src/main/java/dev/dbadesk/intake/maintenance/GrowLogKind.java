package dev.dbadesk.intake.maintenance;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.GrowLogPayload;
import dev.dbadesk.intake.request.Describer;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.submit.Executor;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.service.Wording;
import jakarta.inject.Singleton;
import java.util.List;

/** Grows a database's log to a size. */
@Singleton
class GrowLogKind implements RequestKind, Describer {
  private static final long DEFAULT_STEP_MB = 8_000;

  private final Executor executor;

  GrowLogKind(Executor executor) {
    this.executor = executor;
  }

  @Override
  public String name() {
    return GrowLogPayload.KIND;
  }

  @Override
  public String kind() {
    return name();
  }

  @Override
  public List<String> fields() {
    return List.of("database", "size", "step", "file");
  }

  @Override
  public Checked check(Submission submission, Instance target) {
    Fields fields = submission.fields();
    GrowLogPayload payload =
        new GrowLogPayload(
            fields.required("database", 128),
            Amounts.megabytes("size", fields.required("size", 100)),
            fields
                .text("step", 100)
                .map(text -> Amounts.megabytes("step", text))
                .orElse(DEFAULT_STEP_MB),
            fields.text("file", 128).orElse(null));
    return new CheckedOnTarget(executor, name(), target, payload, payload.database());
  }

  @Override
  public List<String> forApprovers(Request request) {
    GrowLogPayload grow = (GrowLogPayload) request.payload();
    return List.of(
        "It grows the log%s of %s to %s MB, in steps of %s MB."
            .formatted(
                grow.file() == null ? "" : " file " + grow.file(),
                grow.database(),
                Wording.number(grow.sizeMb()),
                Wording.number(grow.stepMb())));
  }
}
