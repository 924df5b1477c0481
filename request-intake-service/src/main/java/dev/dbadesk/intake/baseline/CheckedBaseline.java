package dev.dbadesk.intake.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.events.ApplyBaselinePayload;
import dev.dbadesk.events.BaselinePlan;
import dev.dbadesk.events.Json;
import dev.dbadesk.intake.deploy.PackedScripts;
import dev.dbadesk.intake.deploy.ScriptPreview;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.service.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A plan, with the copy of the scripts that it was made from. */
final class CheckedBaseline implements RequestKind.Checked {
  private final ArtifactStore store;
  private final BaselinePlan plan;
  private final String json;
  private final @Nullable PackedScripts packed;
  private final List<Manifest.Script> due;
  private final @Nullable String previewed;
  private final boolean byDba;
  private @Nullable String manifest;

  CheckedBaseline(
      ArtifactStore store,
      BaselinePlan plan,
      @Nullable PackedScripts packed,
      @Nullable String previewed,
      boolean byDba) {
    this.store = store;
    this.plan = plan;
    this.json = Json.write(plan);
    this.packed = packed;
    Set<String> names = Set.copyOf(plan.scripts());
    this.due =
        packed == null
            ? List.of()
            : packed.scripts().stream().filter(script -> names.contains(script.name())).toList();
    this.previewed = previewed;
    this.byDba = byDba;
  }

  /** Of the plan and of every byte that it will run. */
  private String checksum() {
    return Sha256.of(
        json + due.stream().map(script -> script.file().sha256()).collect(Collectors.joining()));
  }

  @Override
  public void requireRunnable() {
    if (previewed != null && !previewed.equalsIgnoreCase(checksum())) {
      throw Problem.cannotRun(
              "The server, its baseline or a script has changed since the preview with this planSha256. Preview it again.")
          .about("planSha256");
    }
  }

  @Override
  public int approvals() {
    return due.isEmpty() || byDba ? 0 : 1;
  }

  @Override
  public void freeze() throws IOException {
    store.put("plan.json", new ByteArrayInputStream(json.getBytes(UTF_8)));
    if (packed != null && !due.isEmpty()) {
      packed.freeze();
      manifest = packed.manifest(due).save(store);
    }
  }

  @Override
  public RequestKind.Plan plan(RequestKind.@Nullable Earlier earlier) {
    return new RequestKind.Plan(
        new ApplyBaselinePayload(List.of(), Sha256.of(json), manifest, byDba),
        plan.pending(
            due.stream()
                .collect(
                    Collectors.toMap(Manifest.Script::name, script -> script.file().sha256()))),
        null,
        checksum(),
        null);
  }

  @Override
  public RequestKind.Preview preview() {
    return out -> {
      PlanView view = PlanView.of(plan);
      out.writeStringField("planSha256", checksum());
      out.writeObjectField("steps", view.steps());
      out.writeObjectField("notes", view.notes());
      if (packed != null) {
        ScriptPreview.write(out, "scripts", due, packed::batches);
      }
    };
  }

  @Override
  public void close() throws IOException {
    if (packed != null) {
      packed.close();
    }
  }
}
