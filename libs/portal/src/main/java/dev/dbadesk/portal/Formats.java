package dev.dbadesk.portal;

import dev.dbadesk.service.Wording;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.NamespaceResolver;
import io.quarkus.qute.RawString;
import io.quarkus.qute.Results;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;

/** The templates' <code>{f:name(value)}</code>. Each gives nothing for an absent value. */
final class Formats implements NamespaceResolver {
  @Override
  public String getNamespace() {
    return "f";
  }

  @Override
  public CompletionStage<Object> resolve(EvalContext call) {
    return call.evaluate(call.getParams().get(0))
        .thenApply(JsonResolver::plain)
        .thenApply(
            value ->
                value == null || Results.isNotFound(value) ? "" : format(call.getName(), value));
  }

  private static Object format(String name, Object value) {
    String text = value.toString();
    return switch (name) {
      case "time" -> time(text, "");
      case "ago" -> time(text, " data-ago");
      case "label" -> Wording.label(text);
      case "tone" -> Tones.of(text);
      case "number" -> Wording.number(((Number) value).longValue());
      case "bytes" -> Wording.size(((Number) value).longValue());
      case "millis" -> Wording.duration(((Number) value).longValue());
      case "seconds" -> Wording.duration(Math.round(((Number) value).doubleValue() * 1000));
      case "list" ->
          value instanceof Collection<?> items
              ? items.stream().map(String::valueOf).collect(Collectors.joining(", "))
              : text;
      case "url" -> Link.encode(text);
      case "download" -> Downloads.PREFIX + text;
      case "badge" -> badge(text);
      default -> throw new IllegalArgumentException("There is no format " + name + ".");
    };
  }

  /**
   * In UTC, until the page's script puts it in the viewer's zone. A time with no zone stays text.
   */
  private static Object time(String text, String attributes) {
    try {
      Instant at = OffsetDateTime.parse(text).toInstant();
      return new RawString(
          "<time datetime=\""
              + at
              + "\""
              + attributes
              + ">"
              + Wording.time(at, ZoneOffset.UTC)
              + "</time>");
    } catch (DateTimeParseException e) {
      return text.replaceFirst("(?<=\\d)T(\\d\\d:\\d\\d(:\\d\\d)?)(\\.\\d+)?$", " $1");
    }
  }

  /** Only a plain word may become markup. */
  private static Object badge(String word) {
    return word.matches("[a-z0-9-]+")
        ? new RawString(
            "<span class=\"badge " + Tones.of(word) + "\">" + Wording.label(word) + "</span>")
        : word;
  }
}
