package dev.dbadesk.stack.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Prints what has changed in a request, a line at a time, as suits a build log. */
public final class Progress {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

  private final PrintWriter out;
  private final Map<String, String> shown = new HashMap<>();

  public Progress(PrintWriter out) {
    this.out = out;
  }

  void show(JsonNode request) {
    for (JsonNode finding : request.path("findings")) {
      String line =
          "  %s: %s %s"
              .formatted(text(finding, "severity"), place(finding), text(finding, "message"));
      showIfNew(line, line);
    }
    JsonNode steps = request.path("steps");
    for (int i = 0; i < steps.size(); i++) {
      JsonNode step = steps.get(i);
      if (!text(step, "status").equals("pending")) {
        showIfNew("step " + i, "  [%d/%d] %s".formatted(i + 1, steps.size(), describe(step)));
      }
    }
    showIfNew(
        "request",
        "%s %s on %s: %s. %s"
            .formatted(
                text(request, "kind"),
                text(request, "tag"),
                text(request, "target"),
                text(request, "status"),
                text(request, "message")));
  }

  /** Names and messages are users' text, which must not move the cursor or forge a line. */
  public void say(String line) {
    out.println(CONTROL.matcher(line).replaceAll(" ").stripTrailing());
    out.flush();
  }

  private void showIfNew(String subject, String line) {
    if (!line.equals(shown.put(subject, line))) {
      say(line);
    }
  }

  private static String describe(JsonNode step) {
    StringBuilder line = new StringBuilder(text(step, "name") + ": " + text(step, "status"));
    if (step.hasNonNull("percent")) {
      line.append(' ').append(text(step, "percent")).append('%');
    }
    if (step.hasNonNull("skipReason")) {
      line.append(" (").append(text(step, "skipReason")).append(')');
    }
    JsonNode error = step.path("error");
    if (error.isObject()) {
      line.append(error.hasNonNull("number") ? ", error " + text(error, "number") : "")
          .append(error.hasNonNull("file") ? " at " + place(error) : "")
          .append(": ")
          .append(text(error, "message"));
    }
    return line + (step.path("partlyApplied").asBoolean() ? " It may be partly applied." : "");
  }

  private static String place(JsonNode node) {
    return text(node, "file") + (node.hasNonNull("line") ? ":" + text(node, "line") : "");
  }

  private static String text(JsonNode node, String field) {
    return node.path(field).asText("");
  }
}
