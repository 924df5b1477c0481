package dev.dbadesk.contract;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the source of a type says of it and of its components, as the schemas' descriptions. */
record Javadoc(String summary, Map<String, String> components) {
  static Javadoc of(Path sources, Class<?> type) {
    Matcher comment =
        Pattern.compile(
                "/\\*\\*((?:(?!\\*/).)*+)\\*/[^/;]*?(?:record|enum|interface) "
                    + type.getSimpleName()
                    + "\\b",
                Pattern.DOTALL)
            .matcher(source(sources, type.getNestHost()));
    if (!comment.find()) {
      return new Javadoc("", Map.of());
    }
    String[] parts =
        comment
            .group(1)
            .replaceAll("\\n\\s*\\*", " ")
            .replaceAll("\\{@\\w+\\s+#?([^}]*)}", "`$1`")
            .replaceAll("\\s+", " ")
            .split("@param ");
    Map<String, String> components = new HashMap<>();
    for (int at = 1; at < parts.length; at++) {
      String[] nameAndText = parts[at].strip().split(" ", 2);
      components.put(nameAndText[0], nameAndText[1]);
    }
    return new Javadoc(parts[0].strip(), components);
  }

  private static String source(Path sources, Class<?> type) {
    try {
      return Files.readString(sources.resolve(type.getName().replace('.', '/') + ".java"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
