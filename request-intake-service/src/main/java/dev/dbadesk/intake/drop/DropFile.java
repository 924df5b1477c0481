package dev.dbadesk.intake.drop;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.ScriptException;
import dev.dbadesk.tsql.TextEncoding;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A drop file, read as far as it can be, so that even a faulty one says whom to tell.
 *
 * @param values by the names of the JSON fields, in any case
 */
record DropFile(Map<String, String> values, List<String> faults) {
  static final int MAX_BYTES = 64 << 10;

  private static final Pattern ENTRY = Pattern.compile("\\[?+([\\w\\h]++)]?+\\h*+=\\h*+(.*)");
  private static final Pattern COMMENT = Pattern.compile("\\h*+(#.*)?");
  private static final Pattern BRACKETED = Pattern.compile("\\[(.*?)]" + COMMENT);
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "targetserver",
          "target",
          "deploymenttime",
          "notBefore",
          "requester",
          "requestor",
          "sourceserver",
          "source");
  private static final String SCRIPT_PATH_PLACEHOLDER = "path to the folder of scripts";
  private static final Map<String, String> PLACEHOLDERS =
      Map.of("target", "sql server name", "requestor", "your email addr", "tag", "");
  private static final Map<String, String> REQUIRED =
      Map.of("target", "TargetServer", "requestor", "Requestor", "tag", "Tag");

  /** How far the file has been filled in. */
  enum State {
    BLANK,
    PARTLY_FILLED,
    FAULTY,
    FILLED
  }

  static DropFile parse(byte[] content) {
    DropFile file = new DropFile(new TreeMap<>(String.CASE_INSENSITIVE_ORDER), new ArrayList<>());
    if (content.length > MAX_BYTES) {
      file.faults.add("The file is over the limit of 64 KB for a drop file.");
      return file;
    }
    try {
      List<String> lines =
          TextEncoding.decode("The drop file", content).lines().map(DropFile::trim).toList();
      IntStream.range(0, lines.size()).forEach(at -> file.readLine(lines.get(at), at + 1));
      file.values.merge(
          "kind", DeployPayload.KIND, (given, usual) -> given.isEmpty() ? usual : given);
      if (!DeployPayload.KIND.equalsIgnoreCase(file.values.get("kind"))) {
        // What is left of the blank form's line, in a request that has no scripts.
        file.values.remove("scriptPath", SCRIPT_PATH_PLACEHOLDER);
        file.values.remove("scriptPath", "");
      }
      file.checkComplete();
    } catch (ScriptException e) {
      file.faults.add("The file cannot be read as text. " + e.getMessage());
    }
    return file;
  }

  private void readLine(String line, int number) {
    if (line.isEmpty() || line.startsWith("#")) {
      return;
    }
    Matcher entry = ENTRY.matcher(line);
    String value = entry.matches() ? valueOf(entry.group(2)) : null;
    if (value == null) {
      // The line is not quoted, as it may hold a secret.
      faults.add(
          "Line "
              + number
              + " is not like [Key]=[value]. Mend it, or start it with # to make it a comment.");
      return;
    }
    String key = entry.group(1).replaceAll("[\\h_]", "");
    String before =
        values.putIfAbsent(OTHER_NAMES.getOrDefault(key.toLowerCase(Locale.ROOT), key), value);
    if (before != null && !before.equals(value)) {
      faults.add(
          "Line " + number + " gives [" + Fields.excerpt(key) + "] a second value. Keep one.");
    }
  }

  private static @Nullable String valueOf(String text) {
    if (!text.startsWith("[")) {
      return text.endsWith("]") ? null : trim(text.replaceFirst("(^|\\h)#.*", ""));
    }
    // The value ends at the bracket that closes the first, or failing that at any before a comment.
    int depth = 0;
    for (int at = 0; at < text.length(); at++) {
      depth += text.charAt(at) == '[' ? 1 : text.charAt(at) == ']' ? -1 : 0;
      if (depth == 0
          && text.charAt(at) == ']'
          && COMMENT.matcher(text).region(at + 1, text.length()).matches()) {
        return trim(text.substring(1, at));
      }
    }
    Matcher bracketed = BRACKETED.matcher(text);
    return bracketed.matches() ? trim(bracketed.group(1)) : null;
  }

  /** Text pasted from mail and wikis brings no-break and zero-width spaces. */
  private static String trim(String text) {
    return text.replace('\u00A0', ' ').replace("\u200B", "").replace("\uFEFF", "").strip();
  }

  private void checkComplete() {
    new TreeMap<>(REQUIRED)
        .forEach(
            (field, key) -> {
              if (!values.containsKey(field)) {
                faults.add("[" + key + "] is missing.");
              } else if (isPlaceholder(field)) {
                faults.add("[" + key + "] was never filled in.");
              }
            });
    if (DeployPayload.KIND.equalsIgnoreCase(values.get("kind"))
        && !values.containsKey("scriptPath")) {
      faults.add("[ScriptPath] is missing.");
    }
  }

  private boolean isPlaceholder(String field) {
    return requireNonNull(PLACEHOLDERS.get(field)).equalsIgnoreCase(values.get(field));
  }

  State state() {
    long unfilled = PLACEHOLDERS.keySet().stream().filter(this::isPlaceholder).count();
    if (unfilled > 0) {
      return unfilled == PLACEHOLDERS.size() ? State.BLANK : State.PARTLY_FILLED;
    }
    return faults.isEmpty() ? State.FILLED : State.FAULTY;
  }

  Fields fields() {
    if (!faults.isEmpty()) {
      throw Problem.malformed(faults.stream().limit(5).collect(Collectors.joining(" ")));
    }
    return Fields.ofText(values);
  }

  /** A value as typed, made fit for an event. */
  @Nullable String typed(String field) {
    return Optional.ofNullable(values.get(field))
        .filter(value -> !value.isEmpty())
        .map(Fields::excerpt)
        .orElse(null);
  }

  /** Without the values, which may be secret. */
  @Override
  public String toString() {
    return "Drop file with " + values.keySet();
  }
}
