package dev.dbadesk.portal;

import static java.util.Objects.requireNonNull;

import io.quarkus.qute.Engine;
import io.quarkus.qute.EngineBuilder;
import io.quarkus.qute.Expression;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.ResultMapper;
import io.quarkus.qute.Results;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.qute.TemplateLocator.TemplateLocation;
import io.quarkus.qute.TemplateNode;
import io.quarkus.qute.UserTagSectionHelper;
import io.quarkus.qute.Variant;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;

/**
 * Renders the templates, escaping every value. JSON from the API reads as objects and lists do, and
 * what it leaves out is blank, false and empty.
 */
public final class Templates {
  private static final List<String> TAGS = List.of("csrf", "empty", "pager");

  private final Engine engine;

  public Templates() {
    EngineBuilder builder =
        Engine.builder()
            .addDefaults()
            .strictRendering(false)
            .removeStandaloneLines(true)
            .addValueResolver(new JsonResolver())
            .addValueResolver(new ReflectionValueResolver())
            .addNamespaceResolver(new Formats())
            .addResultMapper(new Blank())
            .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
            .addLocator(
                name -> Resources.find("/portal/templates/" + name + ".html").map(Source::new));
    TAGS.forEach(
        tag -> builder.addSectionHelper(new UserTagSectionHelper.Factory(tag, "tags/" + tag)));
    this.engine = builder.build();
  }

  public String render(Reply.View view) {
    TemplateInstance page =
        requireNonNull(engine.getTemplate(view.template()), view.template()).instance();
    view.data().forEach((name, value) -> page.data(name, JsonResolver.plain(value)));
    return page.render();
  }

  private record Source(String text) implements TemplateLocation {
    @Override
    public Reader read() {
      return new StringReader(text);
    }

    @Override
    public Optional<Variant> getVariant() {
      return Optional.of(Variant.forContentType(Variant.TEXT_HTML));
    }
  }

  private static final class Blank implements ResultMapper {
    @Override
    public int getPriority() {
      return DEFAULT_PRIORITY + 10;
    }

    @Override
    public boolean appliesTo(TemplateNode.Origin origin, Object result) {
      return Results.isNotFound(result);
    }

    @Override
    public String map(Object result, Expression expression) {
      return "";
    }
  }
}
