package dev.dbadesk.inventory.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.service.Wording;
import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.NamespaceResolver;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import io.quarkus.qute.Variant;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The report's templates, in {@code resources/evidence}. They escape every value. */
final class Templates {
  private static final Variant HTML = Variant.forContentType(Variant.TEXT_HTML);
  private static final int MAX_MESSAGE = 2_000;

  private static final Engine ENGINE =
      Engine.builder()
          .addDefaults()
          .addValueResolver(new ReflectionValueResolver())
          .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
          .addNamespaceResolver(
              NamespaceResolver.builder("say")
                  .resolveAsync(
                      call ->
                          call.evaluate(call.getParams().get(0))
                              .thenApply(
                                  value ->
                                      say(
                                          call.getName(),
                                          value,
                                          (ZoneId) call.getAttribute("zone"))))
                  .build())
          .build();

  private static final Template REPORT = load("report.html");
  private static final Template ROWS = load("rows.html");

  private final ZoneId zone;

  Templates(ZoneId zone) {
    this.zone = zone;
  }

  /** The whole report but for its rows, whose places are marked. */
  String frame(Cover cover, Tally tally) {
    return REPORT.data("cover", cover, "tally", tally).setAttribute("zone", zone).render();
  }

  String row(String fragment, Object item) {
    return ROWS.getFragment(fragment).data("it", item).setAttribute("zone", zone).render();
  }

  private static String say(String how, @Nullable Object value, ZoneId zone) {
    if (value == null) {
      return "";
    }
    return switch (how) {
      case "time" ->
          value instanceof Instant at
              ? Wording.time(LocalDateTime.ofInstant(at, zone))
              : Wording.time((LocalDateTime) value);
      case "duration" -> Wording.duration((Long) value);
      case "size" -> Wording.size((Long) value);
      case "number" -> Wording.number(((Number) value).longValue());
      case "label" -> Wording.label(value.toString());
      case "message" -> Wording.shortened(value.toString(), MAX_MESSAGE);
      case "fileName" -> FilenameUtils.getName(value.toString());
      default -> throw new IllegalArgumentException("The report cannot say " + how);
    };
  }

  private static Template load(String name) {
    try {
      return ENGINE.parse(
          IOUtils.resourceToString("evidence/" + name, UTF_8, Templates.class.getClassLoader()),
          HTML,
          name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
