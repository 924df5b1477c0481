package dev.dbadesk.intake.deploy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Draft;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.BatchReader;
import dev.dbadesk.tsql.Limits;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A release that has been copied and read through, ready to be previewed or frozen. */
final class CheckedRelease implements RequestKind.Checked {
  private final ArtifactStore store;
  private final Draft pack;
  private final Packer packer;
  private final DeployOptions options;
  private final ReleaseReader.Contents contents;
  private @Nullable String packSha256;

  CheckedRelease(
      ArtifactStore store,
      Draft pack,
      Packer packer,
      DeployOptions options,
      ReleaseReader.Contents contents) {
    this.store = store;
    this.pack = pack;
    this.packer = packer;
    this.options = options;
    this.contents = contents;
  }

  @Override
  public void freeze() throws IOException {
    if (!contents.findings().isEmpty()) {
      throw Problem.cannotRun(
          contents.findings().stream()
              .limit(5)
              .map(Finding::describe)
              .collect(Collectors.joining(" ")));
    }
    packSha256 = pack.seal();
  }

  @Override
  public RequestKind.Plan plan(RequestKind.@Nullable Earlier earlier) throws IOException {
    List<Manifest.Script> scripts =
        earlier == null
            ? Resend.plan(contents.scripts(), List.of(), List.of(), options.failedScript())
            : goOnFrom(earlier);
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT,
            requireNonNull(packSha256),
            options.variables(),
            contents.includes(),
            scripts);
    DeployPayload payload =
        new DeployPayload(
            manifest.save(store),
            options.database(),
            options.transaction(),
            options.scriptTimeoutSeconds());
    return new RequestKind.Plan(payload, manifest.steps(), options.database(), manifest.checksum());
  }

  private List<Manifest.Script> goOnFrom(RequestKind.Earlier earlier) throws IOException {
    DeployPayload before = (DeployPayload) earlier.payload();
    List<Manifest.Script> scripts =
        Resend.plan(
            contents.scripts(),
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
  public void preview(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("scripts");
    for (Manifest.Script script : contents.scripts()) {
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
    json.writeObjectField("findings", contents.findings());
  }

  private void previewBatches(Manifest.Script script, JsonGenerator json) throws IOException {
    try (BatchReader batches =
        new BatchReader(
            packer.open(script.file()),
            options.variables(),
            path -> Optional.ofNullable(contents.includes().get(path)).map(packer::open),
            Limits.DEFAULT)) {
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
    pack.close();
  }
}
