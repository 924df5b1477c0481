package dev.dbadesk.contract;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** JSON trees, and the files that hold them. */
public final class Nodes {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final DefaultPrettyPrinter LAYOUT =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
          .withObjectIndenter(new DefaultIndenter("  ", "\n"));

  private Nodes() {}

  static ObjectNode object() {
    return JSON.createObjectNode();
  }

  static ObjectNode reference(String target) {
    return object().put("$ref", target);
  }

  static List<JsonNode> items(JsonNode array) {
    return array.valueStream().toList();
  }

  /** What a node refers to within its document, or else the node. */
  static JsonNode resolved(JsonNode document, JsonNode node) {
    String target = node.path("$ref").asText();
    return target.startsWith("#")
        ? resolved(document, document.requiredAt(target.substring(1)))
        : node;
  }

  public static JsonNode read(Path file) {
    try {
      return JSON.readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void write(Path file, JsonNode json) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, JSON.writer(LAYOUT).writeValueAsString(json) + "\n");
  }
}
