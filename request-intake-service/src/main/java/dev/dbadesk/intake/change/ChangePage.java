package dev.dbadesk.intake.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.Change;
import dev.dbadesk.events.WireName;
import dev.dbadesk.service.Wording;
import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.NamespaceResolver;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import io.quarkus.qute.Variant;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A change document as a page that needs no other file. Every value is escaped. */
final class ChangePage {
  private static final String TEMPLATE = "/change/document.html";

  private final Template template;

  ChangePage(ZoneId zone) throws IOException {
    Engine engine =
        Engine.builder()
            .addDefaults()
            .addValueResolver(new ReflectionValueResolver())
            .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
            .addNamespaceResolver(
                NamespaceResolver.builder("page")
                    .resolveAsync(
                        call ->
                            call.evaluate(call.getParams().get(0))
                                .thenApply(value -> say(value, zone)))
                    .build())
            .build();
    try (InputStream source = requireNonNull(ChangePage.class.getResourceAsStream(TEMPLATE))) {
      this.template =
          engine.parse(
              new String(source.readAllBytes(), UTF_8),
              Variant.forContentType(Variant.TEXT_HTML),
              TEMPLATE);
    }
  }

  String render(ChangeDocument document) {
    return template
        .data(
            "doc",
            document,
            "request",
            document.request(),
            "change",
            Objects.requireNonNullElse(document.request().change(), Change.NONE))
        .render();
  }

  private static String say(@Nullable Object value, ZoneId zone) {
    if (value instanceof Instant at) {
      return Wording.time(at, zone);
    }
    if (value instanceof List<?> items) {
      return items.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
    return Wording.label(
        value instanceof WireName name ? name.wire() : Objects.toString(value, ""));
  }
}
