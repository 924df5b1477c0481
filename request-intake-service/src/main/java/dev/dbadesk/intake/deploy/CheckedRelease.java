package dev.dbadesk.intake.deploy;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.intake.scripts.ScriptFolder;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.BatchReader;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A release that has been copied and read through, ready to be previewed or frozen. */
final class CheckedRelease implements RequestKind.Checked {
  private final ArtifactStore store;
  private final PackedScripts packed;
  private final DeployOptions options;

  CheckedRelease(ArtifactStore store, ScriptFolder folder, DeployOptions options)
      throws IOException {
    this.store = store;
    this.packed = new PackedScripts(store, folder, options.variables(), options.transaction());
    this.options = options;
  }

  @Override
  public void requireRunnable() {
    packed.requireNoFindings();
  }

  @Override
  public void freeze() throws IOException {
    packed.freeze();
  }

  @Override
  public RequestKind.Plan plan(RequestKind.@Nullable Earlier earlier) throws IOException {
    List<Manifest.Script> scripts =
        earlier == null
            ? Resend.plan(packed.scripts(), List.of(), List.of(), options.failedScript())
            : goOnFrom(earlier);
    Manifest manifest = packed.manifest(scripts);
    DeployPayload payload =
        new DeployPayload(
            manifest.save(store),
            options.database(),
            options.transaction(),
            options.scriptTimeoutSeconds());
    return new RequestKind.Plan(
        payload, manifest.steps(), options.database(), manifest.checksum(), null);
  }

  private List<Manifest.Script> goOnFrom(RequestKind.Earlier earlier) throws IOException {
    DeployPayload before = (DeployPayload) earlier.payload();
    List<Manifest.Script> scripts =
        Resend.plan(
            packed.scripts(),
            Manifest.load(store, before.manifest()).scripts(),
            earlier.steps(),
            options.failedScript());
    if (!before.database().equalsIgnoreCase(options.database())
        && scripts.stream().anyMatch(script -> script.omit() != null)) {
      throw Problem.cannotRun(
          "This tag has run in part in the database %s, so it cannot go on in %s. Use a new tag."
              .formatted(before.database(), options.database()));
    }
    return scripts;
  }

  @Override
  public RequestKind.Preview preview(String authorization) {
    return this::writePreview;
  }

  private void writePreview(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("scripts");
    for (Manifest.Script script : packed.scripts()) {
      json.writeStartObject();
      json.writeStringField("name", script.name());
      json.writeStringField("encoding", script.file().encoding());
      json.writeStringField("sha256", script.file().sha256());
      json.writeArrayFieldStart("batches");
      previewBatches(script, json);
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeObjectField("findings", packed.findings());
  }

  private void previewBatches(Manifest.Script script, JsonGenerator json) throws IOException {
    try (BatchReader batches = packed.batches(script)) {
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        json.writeStartObject();
        json.writeStringField("file", batch.start().file());
        json.writeNumberField("line", batch.start().line());
        json.writeNumberField("repeat", batch.repeat());
        json.writeStringField("text", batch.text());
        json.writeEndObject();
      }
    }
  }

  @Override
  public void close() throws IOException {
    packed.close();
  }
}
