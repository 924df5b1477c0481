package dev.dbadesk.estate;

import dev.dbadesk.tsql.ScriptException;
import dev.dbadesk.tsql.TextEncoding;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One key of a YAML file, present or not, that knows where it is and so can name itself in an
 * error. Values are read as typed: YAML's guesses would turn the password 007 into 7.
 */
record Setting(
    Path file, String key, int line, @Nullable Node node, Map<String, String> variables) {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
  private static final int MAX_FILE_CHARS = 64 << 20;

  static Setting root(Path file, Map<String, String> variables) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MAX_FILE_CHARS);
    options.setMergeOnCompose(true);
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    try {
      String text = TextEncoding.decode(file.toString(), Files.readAllBytes(file));
      return new Setting(file, "", 1, new Yaml(options).compose(new StringReader(text)), variables);
    } catch (MarkedYAMLException e) {
      // The exception's own message quotes the line, which may hold a password.
      throw new ConfigException(
          "%s, line %d: not valid YAML: %s. Put values with backslashes or punctuation in single quotes."
              .formatted(file, e.getProblemMark().getLine() + 1, e.getProblem()));
    } catch (NoSuchFileException e) {
      throw new ConfigException(file + ": there is no such file.");
    } catch (ScriptException e) {
      throw new ConfigException(file + ", line " + e.line() + ": " + e.getMessage());
    } catch (IOException | YAMLException e) {
      throw new ConfigException(file + ": cannot be read: " + e.getMessage());
    }
  }

  boolean present() {
    return node != null && !Tag.NULL.equals(node.getTag());
  }

  ConfigException mistake(String what) {
    return new ConfigException(
        "%s, line %d: %s %s".formatted(file, line, key.isEmpty() ? "the file" : key, what));
  }

  /** Refuses a key that is not listed or stands twice: a mistyped policy must not pass as unset. */
  Setting allowing(String... keys) {
    Set<String> seen = new HashSet<>();
    for (NodeTuple entry : entries()) {
      String name = nameOf(entry);
      if (!List.of(keys).contains(name)) {
        throw child(name, entry.getKeyNode())
            .mistake(
                "is not a known key."
                    + NearNames.hint(name, List.of(keys))
                    + " Keys here: "
                    + String.join(", ", keys)
                    + ".");
      }
      if (!seen.add(name)) {
        throw child(name, entry.getKeyNode()).mistake("is given twice.");
      }
    }
    return this;
  }

  Setting allowing(List<String> shared, String... keys) {
    return allowing(Stream.concat(Stream.of(keys), shared.stream()).toArray(String[]::new));
  }

  Setting get(String name) {
    return child(
        name,
        entries().stream()
            .filter(entry -> nameOf(entry).equals(name))
            .map(NodeTuple::getValueNode)
            .findFirst()
            .orElse(null));
  }

  List<Setting> items() {
    if (!present()) {
      return List.of();
    }
    if (!(node instanceof SequenceNode sequence)) {
      throw mistake("must be a list.");
    }
    List<Setting> items = new ArrayList<>();
    for (Node item : sequence.getValue()) {
      items.add(new Setting(file, key + "[" + items.size() + "]", lineOf(item), item, variables));
    }
    return items;
  }

  /** The value, with each {@code ${NAME}} replaced by that environment variable. */
  String text() {
    return VARIABLE
        .matcher(unexpandedText())
        .replaceAll(
            match -> {
              String value = variables.get(match.group(1));
              if (value == null) {
                throw mistake(
                    "needs the environment variable " + match.group(1) + ", which is not set.");
              }
              return Matcher.quoteReplacement(value);
            });
  }

  private String unexpandedText() {
    if (!present()) {
      throw mistake("is missing.");
    }
    if (!(node instanceof ScalarNode scalar)) {
      throw mistake("must be a single value.");
    }
    if (scalar.getValue().isBlank()) {
      throw mistake("is empty.");
    }
    return scalar.getValue();
  }

  String matching(Predicate<String> valid, String expectation) {
    String text = text().strip();
    if (!valid.test(text)) {
      throw mistake("must be " + expectation + ".");
    }
    return text;
  }

  List<String> texts() {
    return items().stream().map(item -> item.text().strip()).toList();
  }

  @Nullable String optionalText() {
    return present() ? text().strip() : null;
  }

  /** A mapping whose keys are the user's own names. They match in any case. */
  <T> Map<String, T> byName(Function<Setting, T> value) {
    Map<String, T> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (NodeTuple entry : entries()) {
      Setting named = child(nameOf(entry), entry.getValueNode());
      if (values.put(nameOf(entry), value.apply(named)) != null) {
        throw named.mistake("is given twice.");
      }
    }
    return Collections.unmodifiableMap(values);
  }

  int positive(int unlessGiven) {
    return present()
        ? Integer.parseInt(
            matching(text -> text.matches("[1-9]\\d{0,2}"), "a whole number from 1 to 999"))
        : unlessGiven;
  }

  ZoneId zone() {
    return ZoneId.of(
        matching(ZoneId.getAvailableZoneIds()::contains, "a time zone, such as Europe/London"));
  }

  Duration duration(Duration unlessGiven) {
    if (!present()) {
      return unlessGiven;
    }
    String text =
        matching(
                typed -> typed.matches("(?i)[1-9]\\d{0,5} ?[smhd]"),
                "a length of time, such as 90s, 30m, 12h or 7d")
            .replace(" ", "")
            .toUpperCase(Locale.ROOT);
    return Duration.parse((text.endsWith("D") ? "P" : "PT") + text);
  }

  /** A constant, typed as in {@code restore-point}. */
  <E extends Enum<E>> E choice(Class<E> type, E unlessGiven) {
    List<String> names =
        Stream.of(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return present()
        ? type.getEnumConstants()[
            names.indexOf(
                matching(
                        text -> names.contains(text.toLowerCase(Locale.ROOT)),
                        "one of " + String.join(", ", names))
                    .toLowerCase(Locale.ROOT))]
        : unlessGiven;
  }

  boolean flag() {
    return present()
        && switch (text().strip().toLowerCase(Locale.ROOT)) {
          case "true", "yes", "on" -> true;
          case "false", "no", "off" -> false;
          default -> throw mistake("must be true or false.");
        };
  }

  int count() {
    return present()
        ? Integer.parseInt(matching(text -> text.matches("\\d{1,9}"), "a whole number, 0 or more"))
        : 0;
  }

  private List<NodeTuple> entries() {
    if (!present()) {
      return List.of();
    }
    if (!(node instanceof MappingNode mapping)) {
      throw mistake("must hold keys and values.");
    }
    return mapping.getValue();
  }

  private String nameOf(NodeTuple entry) {
    if (!(entry.getKeyNode() instanceof ScalarNode name)) {
      throw mistake("has a key that is not plain text.");
    }
    return name.getValue();
  }

  private Setting child(String name, @Nullable Node value) {
    return new Setting(
        file,
        key.isEmpty() ? name : key + "." + name,
        value == null ? line : lineOf(value),
        value,
        variables);
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}
