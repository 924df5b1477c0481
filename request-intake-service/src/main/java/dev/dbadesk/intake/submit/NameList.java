package dev.dbadesk.intake.submit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.service.Problem;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a list of names: a JSON array, or text with commas as a drop file has it. */
final class NameList {
  private static final Pattern JSON_ARRAY = Pattern.compile("\\[\\s*+[\"\\]].*", Pattern.DOTALL);

  private NameList() {}

  static List<String> read(String field, JsonNode value) {
    if (value.isArray()) {
      return items(field, value);
    }
    if (!value.isTextual()) {
      throw notAList(field);
    }
    String text = value.asText().strip();
    if (JSON_ARRAY.matcher(text).matches()) {
      return items(field, Fields.tree(field, text));
    }
    if (text.startsWith("\"")) {
      // A drop file's own brackets were the array's.
      return items(field, Fields.tree(field, "[" + text + "]"));
    }
    String plain = text.replaceAll("]\\h*+,\\h*+\\[", ",").replaceFirst("^\\[(.*)]$", "$1");
    List<String> names =
        Stream.of(plain.split("[,;]")).map(String::strip).filter(name -> !name.isEmpty()).toList();
    if (names.isEmpty()) {
      // It would otherwise mean every database.
      throw notAList(field);
    }
    return names;
  }

  private static List<String> items(String field, JsonNode array) {
    return array
        .valueStream()
        .map(
            item -> {
              if (!item.isTextual() || item.asText().isBlank()) {
                throw notAList(field);
              }
              return item.asText();
            })
        .toList();
  }

  private static Problem notAList(String field) {
    return Problem.malformed(
        field
            + " must be a list of names, such as [\"Sales\", \"Archive\"], or the names with commas between.");
  }
}
