package dev.dbadesk.tsql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** Scripts held in memory. */
final class Scripts {
  private Scripts() {}

  static ScriptFile file(String name, byte[] bytes) {
    ByteSource source = () -> new ByteArrayInputStream(bytes);
    try {
      return new ScriptFile(name, TextEncoding.detect(name, source), source);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ScriptFile main(String text) {
    return file("main.sql", text.getBytes(UTF_8));
  }

  static Includes folder(Map<String, String> files) {
    return path ->
        Optional.ofNullable(files.get(path)).map(text -> file(path, text.getBytes(UTF_8)));
  }

  static List<Batch> read(
      ScriptFile script, Map<String, String> variables, Includes includes, Limits limits) {
    List<Batch> batches = new ArrayList<>();
    try (BatchReader reader = new BatchReader(script, variables, includes, limits)) {
      for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
        batches.add(batch);
      }
    }
    return batches;
  }

  static List<Batch> read(String script, Map<String, String> variables, Map<String, String> files) {
    return read(main(script), variables, folder(files), Limits.DEFAULT);
  }

  static List<Batch> read(String script) {
    return read(script, Map.of(), Map.of());
  }

  static Batch first(String script) {
    return read(script).get(0);
  }

  /** What the server would receive, repeats included. */
  static List<String> sent(List<Batch> batches) {
    return batches.stream()
        .flatMap(b -> Collections.nCopies(b.repeat(), b.text()).stream())
        .toList();
  }

  static List<String> sent(String script) {
    return sent(read(script));
  }

  static List<String> sent(byte[] script) {
    return sent(read(file("main.sql", script), Map.of(), Includes.NONE, Limits.DEFAULT));
  }

  static ScriptException refusal(Runnable action) {
    ScriptException refusal = catchThrowableOfType(ScriptException.class, action::run);
    assertThat(refusal).as("a refusal").isNotNull();
    return refusal;
  }

  static ScriptException refusal(String script) {
    return refusal(() -> read(script));
  }

  /** Hands out a few bytes at a time, so that every buffer boundary falls everywhere. */
  static ByteSource trickle(byte[] bytes, Random random) {
    return () ->
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            return super.read(target, offset, Math.min(length, 1 + random.nextInt(5)));
          }
        };
  }

  static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  static String jumble(Random random, int most, String... pieces) {
    StringBuilder text = new StringBuilder();
    for (int n = random.nextInt(most + 1); n > 0; n--) {
      text.append(pick(random, pieces));
    }
    return text.toString();
  }
}
