package dev.dbadesk.intake.submit;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.WireName;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.ScriptException;
import dev.dbadesk.tsql.TextEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The fields of a request, from JSON, a form or a drop file. Names match in any case, and an empty
 * value is no value.
 */
public final class Fields {
  public static final int MAX_JSON_BYTES = 1 << 20;

  private static final Pattern NOT_TEXT = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");
  private static final ObjectMapper STRICT =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private final Map<String, JsonNode> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** How messages name the object that these fields are in, as in {@code sample.}. */
  private final String prefix;

  private Fields(String prefix) {
    this.prefix = prefix;
  }

  public static Fields ofText(Map<String, String> texts) {
    Fields fields = new Fields("");
    texts.forEach((name, text) -> fields.put(name, TextNode.valueOf(text)));
    return fields;
  }

  public static Fields ofJson(InputStream body) throws IOException {
    return ofJson(decode(body));
  }

  public static Fields ofJson(String json) {
    return of("", object("The body", json));
  }

  /** For a route whose body may be left out. */
  public static Fields ofOptionalJson(InputStream body) throws IOException {
    String json = decode(body);
    return ofJson(json.isBlank() ? "{}" : json);
  }

  private static Fields of(String prefix, JsonNode object) {
    Fields fields = new Fields(prefix);
    object.properties().forEach(field -> fields.put(field.getKey(), field.getValue()));
    return fields;
  }

  private static String decode(InputStream body) throws IOException {
    byte[] bytes = body.readNBytes(MAX_JSON_BYTES + 1);
    if (bytes.length > MAX_JSON_BYTES) {
      throw Problem.tooLarge("The JSON is over 1 MB. Send scripts as a zip or by scriptPath.");
    }
    try {
      return TextEncoding.decode("The body", bytes);
    } catch (ScriptException e) {
      throw Problem.malformed("The body is not text. " + e.getMessage());
    }
  }

  private static JsonNode object(String what, String json) {
    JsonNode tree = tree(what, json);
    if (!tree.isObject()) {
      throw Problem.malformed(what + " must be a JSON object.");
    }
    return tree;
  }

  static JsonNode tree(String what, String json) {
    try {
      return STRICT.readTree(json);
    } catch (JsonProcessingException e) {
      // The parser's own message quotes the text, which may be a secret.
      JsonLocation at = e.getLocation();
      throw Problem.malformed(
          what
              + " is not valid JSON"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ". Check for a repeated field, a stray comma, or a backslash that is not doubled.");
    }
  }

  private void put(String name, JsonNode value) {
    if (values.put(name, value) != null) {
      throw Problem.malformed("The field " + excerpt(name) + " is given twice.")
          .about(prefix + excerpt(name));
    }
  }

  /** A copy in which one field is set. */
  public Fields with(String name, String text) {
    Fields copy = new Fields(prefix);
    copy.values.putAll(values);
    copy.values.put(name, TextNode.valueOf(text));
    return copy;
  }

  /** Refuses any other field: a mistyped one would silently change what runs. */
  public void allowOnly(List<String> known) {
    for (String name : values.keySet()) {
      if (known.stream().noneMatch(name::equalsIgnoreCase)) {
        throw Problem.malformed(
                "There is no field "
                    + prefix
                    + excerpt(name)
                    + "."
                    + NearNames.hint(name, known)
                    + " The fields are "
                    + String.join(", ", known)
                    + ".")
            .about(prefix + excerpt(name));
      }
    }
  }

  /** One line of text, trimmed. */
  public Optional<String> text(String name, int maxLength) {
    return value(name)
        .map(
            value -> {
              if (!value.isTextual() && !value.isNumber()) {
                throw malformed(name, "must be text.");
              }
              return line(name, value.asText().strip(), maxLength);
            });
  }

  private String line(String name, String text, int maxLength) {
    if (text.length() > maxLength) {
      throw malformed(name, "is longer than " + maxLength + " characters.");
    }
    if (NOT_TEXT.matcher(text).find()) {
      throw malformed(
          name, "holds a line break or a control character. In JSON, double each backslash.");
    }
    return text;
  }

  /** Text exactly as it was sent, such as SQL. */
  public Optional<String> verbatim(String name) {
    return value(name)
        .map(
            value -> {
              if (!value.isTextual()) {
                throw malformed(name, "must be text.");
              }
              return value.asText();
            });
  }

  /** Text that may have several lines. */
  public Optional<String> paragraphs(String name, int maxLength) {
    return verbatim(name)
        .map(
            sent -> {
              String text = sent.strip().replaceAll("\\R", "\n").replace('\t', ' ');
              line(name, text.replace('\n', ' '), maxLength);
              return text;
            });
  }

  public String required(String name, int maxLength) {
    return text(name, maxLength).orElseThrow(() -> malformed(name, "is missing."));
  }

  public <E extends Enum<E> & WireName> Optional<E> choice(String name, Class<E> type) {
    return text(name, 100)
        .map(
            text ->
                WireName.find(type, text)
                    .orElseThrow(
                        () ->
                            malformed(
                                name,
                                "is "
                                    + text
                                    + ", but must be one of "
                                    + WireName.choices(type)
                                    + ".")));
  }

  public Optional<Integer> positiveNumber(String name) {
    return text(name, 100)
        .map(
            text -> {
              if (!text.matches("0*[1-9]\\d{0,8}")) {
                throw malformed(name, "must be a whole number from 1 to 999999999.");
              }
              return Integer.valueOf(text);
            });
  }

  public Optional<Long> wholeNumber(String name) {
    return text(name, 100)
        .map(
            text -> {
              try {
                return Long.valueOf(text);
              } catch (NumberFormatException e) {
                throw malformed(name, "must be a whole number that fits in 64 bits.");
              }
            });
  }

  /** A value that may be a flag or a choice, in lower case. */
  public Optional<String> word(String name) {
    return value(name)
        .map(
            value ->
                (value.isValueNode() ? value.asText() : value.toString())
                    .strip()
                    .toLowerCase(Locale.ROOT));
  }

  /** False unless given. */
  public boolean flag(String name) {
    return switch (value(name)
        .map(JsonNode::asText)
        .orElse("false")
        .strip()
        .toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw malformed(name, "must be true or false.");
    };
  }

  /** A list of names, each once. */
  public List<String> names(String name, int maxLength) {
    return about(
        prefix + name,
        () ->
            value(name).stream()
                .flatMap(value -> NameList.read(name, value).stream())
                .map(item -> line("A name in " + name, item, maxLength))
                .distinct()
                .toList());
  }

  public boolean holdsObject(String name) {
    return value(name)
        .filter(value -> value.isObject() || value.asText().strip().startsWith("{"))
        .isPresent();
  }

  /** The fields within a field, in either form that {@link #pairs} reads. */
  public Optional<Fields> nested(String name) {
    return value(name)
        .map(
            value ->
                of(
                    prefix + name + ".",
                    value.isObject() ? value : STRICT.valueToTree(pairs(name))));
  }

  public Optional<Fields> nested(String name, List<String> known) {
    Optional<Fields> fields = nested(name);
    fields.ifPresent(found -> found.allowOnly(known));
    return fields;
  }

  /**
   * A JSON object of texts or, as a drop file has it, {@code a=1; b=2}. Values are kept out of
   * messages.
   */
  public Map<String, String> pairs(String name) {
    JsonNode value = value(name).orElse(null);
    Map<String, String> pairs = new LinkedHashMap<>();
    if (value == null) {
      return pairs;
    }
    if (value.isTextual() && !value.asText().strip().startsWith("{")) {
      Stream.of(value.asText().split(";"))
          .filter(pair -> !pair.isBlank())
          .map(pair -> pair.split("=", 2))
          .forEach(
              pair -> {
                if (pair.length < 2 || pairs.put(pair[0].strip(), pair[1].strip()) != null) {
                  throw Problem.malformed(
                          name + " must be like a=1; b=2 with each name once, or a JSON object.")
                      .about(prefix + name);
                }
              });
      return pairs;
    }
    for (Map.Entry<String, JsonNode> pair :
        about(
                prefix + name,
                () -> object(name, value.isTextual() ? value.asText() : value.toString()))
            .properties()) {
      if (!pair.getValue().isValueNode() || pair.getValue().isNull()) {
        throw Problem.malformed(name + "." + excerpt(pair.getKey()) + " must be text.")
            .about(prefix + name);
      }
      pairs.put(pair.getKey(), pair.getValue().asText());
    }
    return pairs;
  }

  /** Equal for equal requests, however the JSON was laid out. */
  public String canonical() {
    return Json.write(values);
  }

  /** Names this field in any refusal that {@code reading} throws. */
  public static <T> T about(String field, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Problem problem) {
      throw problem.about(field);
    }
  }

  private Problem malformed(String name, String fault) {
    return Problem.malformed(prefix + name + " " + fault).about(prefix + name);
  }

  private Optional<JsonNode> value(String name) {
    return Optional.ofNullable(values.get(name))
        .filter(value -> !value.isNull() && !(value.isTextual() && value.asText().isBlank()));
  }

  /** Unchecked text made fit for a message. */
  public static String excerpt(String text) {
    String line = NOT_TEXT.matcher(text.substring(0, Math.min(text.length(), 200))).replaceAll("?");
    return text.length() > 200 ? line + "..." : line;
  }
}
