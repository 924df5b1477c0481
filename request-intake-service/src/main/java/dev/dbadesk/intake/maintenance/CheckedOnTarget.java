package dev.dbadesk.intake.maintenance;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.StepsPreview;
import dev.dbadesk.intake.submit.Executor;
import dev.dbadesk.intake.submit.RequestKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request whose steps only the executor can find. It is asked for a preview, and again when the
 * request runs.
 */
class CheckedOnTarget implements RequestKind.Checked {
  private final Executor executor;
  private final String kind;
  private final Instance target;
  private final Payload payload;
  private final @Nullable String database;

  CheckedOnTarget(
      Executor executor, String kind, Instance target, Payload payload, @Nullable String database) {
    this.executor = executor;
    this.kind = kind;
    this.target = target;
    this.payload = payload;
    this.database = database;
  }

  /** A mistyped name is better heard of now than in the night. */
  @Override
  public void requireRunnable() {
    executor.plan(kind, target, payload, StepsPreview.class);
  }

  @Override
  public RequestKind.Plan plan(RequestKind.@Nullable Earlier earlier) {
    return new RequestKind.Plan(payload, List.of(), database, null, null);
  }

  @Override
  public RequestKind.Preview preview() {
    StepsPreview preview = executor.plan(kind, target, payload, StepsPreview.class);
    return json -> {
      json.writeObjectField("steps", preview.steps());
      json.writeObjectField("notes", preview.notes());
    };
  }
}
