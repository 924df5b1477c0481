package dev.dbadesk.intake.deploy;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.BatchReader;
import dev.dbadesk.tsql.Position;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** Writes scripts into a preview, batch by batch. */
public final class ScriptPreview {
  private ScriptPreview() {}

  public static void write(
      JsonGenerator json,
      String field,
      List<Manifest.Script> scripts,
      Function<Manifest.Script, BatchReader> open)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Manifest.Script script : scripts) {
      json.writeStartObject();
      json.writeStringField("name", script.name());
      json.writeStringField("encoding", script.file().encoding());
      json.writeStringField("sha256", script.file().sha256());
      json.writeArrayFieldStart("batches");
      try (BatchReader batches = open.apply(script)) {
        writeBatches(json, batches);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeBatches(JsonGenerator json, BatchReader batches) throws IOException {
    for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
      json.writeStartObject();
      json.writeStringField("file", batch.start().file());
      json.writeNumberField("line", batch.start().line());
      json.writeNumberField("repeat", batch.repeat());
      writeJumps(json, batch);
      json.writeStringField("text", batch.text());
      json.writeEndObject();
    }
  }

  /**
   * The lines that do not follow the one before in its file, as {@code :r} or a variable can cause.
   */
  private static void writeJumps(JsonGenerator json, Batch batch) throws IOException {
    json.writeArrayFieldStart("jumps");
    long lines = batch.text().chars().filter(c -> c == '\n').count() + 1;
    Position before = batch.start();
    for (int at = 2; at <= lines; at++) {
      Position here = batch.locate(at);
      if (here.line() != before.line() + 1 || !here.file().equals(before.file())) {
        json.writeStartObject();
        json.writeNumberField("at", at);
        json.writeStringField("file", here.file());
        json.writeNumberField("line", here.line());
        json.writeEndObject();
      }
      before = here;
    }
    json.writeEndArray();
  }
}
