package dev.dbadesk.portal;

import io.vertx.ext.web.RoutingContext;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** One call from a signed-in browser. A value that was not sent is empty text. */
public final class Visit {
  private final RoutingContext context;
  private final Viewer viewer;
  private final Api api;

  Visit(RoutingContext context, Viewer viewer, Api api) {
    this.context = context;
    this.viewer = viewer;
    this.api = api;
  }

  public Viewer viewer() {
    return viewer;
  }

  public Api api() {
    return api;
  }

  /** The {@code :name} part of the route's path. */
  public String part(String name) {
    return Objects.requireNonNullElse(context.pathParam(name), "");
  }

  /** The address that was asked for, with its parameters. */
  public Link here() {
    return Exchange.here(context);
  }

  public String query(String name) {
    return here().parameters().getOrDefault(name, "").strip();
  }

  /** An address of the API, with those of the named parameters that this call has. */
  public Link carry(String path, String... names) {
    Link link = Link.to(path);
    for (String name : names) {
      link = link.with(name, query(name));
    }
    return link;
  }

  public String field(String name) {
    return Objects.requireNonNullElse(context.request().getFormAttribute(name), "");
  }

  public List<String> fields(String name) {
    return context.request().formAttributes().getAll(name);
  }

  /** The uploaded file, which is deleted when the call ends. Empty if none was chosen. */
  public Optional<Path> file(String name) {
    return context.fileUploads().stream()
        .filter(upload -> upload.name().equals(name) && !upload.fileName().isEmpty())
        .map(upload -> Path.of(upload.uploadedFileName()))
        .findFirst();
  }

  public boolean isHtmx() {
    return Exchange.isHtmx(context);
  }

  /** The browser's zone, or UTC before its first page has run. */
  public ZoneId zone() {
    try {
      return ZoneId.of(Exchange.cookie(context, "dbadesk-zone").orElse("UTC"));
    } catch (DateTimeException unknown) {
      return ZoneId.of("UTC");
    }
  }
}
