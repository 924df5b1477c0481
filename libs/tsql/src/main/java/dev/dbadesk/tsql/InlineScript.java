package dev.dbadesk.tsql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A short script that is given as text, with no variables or files beside it. */
public final class InlineScript {
  private InlineScript() {}

  /**
   * All its batches.
   *
   * @throws ScriptException if it cannot run as written
   */
  public static List<Batch> batches(String name, String text) throws IOException {
    // The byte order mark leaves nothing to guess.
    byte[] bytes = ("\uFEFF" + text).getBytes(UTF_8);
    ByteSource source = () -> new ByteArrayInputStream(bytes);
    ScriptFile file = new ScriptFile(name, TextEncoding.detect(name, source), source);
    List<Batch> batches = new ArrayList<>();
    try (BatchReader reader = new BatchReader(file, Map.of(), Includes.NONE, Limits.DEFAULT)) {
      for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
        batches.add(batch);
      }
    }
    return batches;
  }
}
