package dev.dbadesk.portal.preview;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;

/**
 * Writes the whole of a preview as text, as it goes by. Its headings are not T-SQL, so that it
 * cannot be run by mistake.
 */
final class Transcript implements PreviewParser.Listener {
  private final Writer out;
  private String heading = "";
  private long items;
  private long batches;

  Transcript(Writer out) {
    this.out = out;
  }

  @Override
  public void fact(String name, JsonNode value) throws IOException {
    heading(name);
    out.write("\n" + describe(value));
  }

  @Override
  public void entry(String list, JsonNode value) throws IOException {
    fact(list, value);
  }

  @Override
  public void item(Group group, JsonNode about) throws IOException {
    heading(group.title());
    batches = 0;
    if (!about.isEmpty()) {
      out.write("\n\n===== " + ++items + ". " + describe(about));
    }
  }

  @Override
  public void batch(JsonNode about) throws IOException {
    out.write(("\n\n== Batch " + ++batches + ". " + describe(about)).stripTrailing());
    out.write("\n");
  }

  @Override
  public void jump(JsonNode jump) throws IOException {
    out.write(
        "== Its line %d is line %d of %s\n"
            .formatted(
                jump.path("at").asInt(), jump.path("line").asInt(), describe(jump.path("file"))));
  }

  @Override
  public void text(String piece) throws IOException {
    out.write(piece);
  }

  private void heading(String title) throws IOException {
    if (!heading.equals(title)) {
      out.write((heading.isEmpty() ? "" : "\n\n") + "========== " + title);
      heading = title;
      items = 0;
    }
  }

  private static String describe(JsonNode value) {
    if (value.isObject()) {
      return value
          .propertyStream()
          .filter(member -> !member.getValue().isNull())
          .map(member -> member.getKey() + ": " + describe(member.getValue()))
          .collect(Collectors.joining("; "));
    }
    return value.isValueNode() ? value.asText().replaceAll("\\R", " ") : value.toString();
  }
}
