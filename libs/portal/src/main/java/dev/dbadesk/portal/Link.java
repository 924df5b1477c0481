package dev.dbadesk.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.service.Problem;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An address in the portal or the API. Every value that is added to it is encoded. */
public record Link(String path, Map<String, String> parameters) {
  public static final String CURSOR = "cursor";

  public static Link to(String path) {
    return new Link(path, Map.of());
  }

  /** Reads an address that is encoded already, such as a list's {@code next}. */
  public static Link parse(String address) {
    String[] halves = address.split("\\?", 2);
    Link link = to(halves[0]);
    for (String pair : halves.length == 2 ? halves[1].split("&") : new String[0]) {
      String[] parts = pair.split("=", 2);
      link =
          link.with(
              URLDecoder.decode(parts[0], UTF_8),
              parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
    }
    return link;
  }

  public static String encode(String value) {
    return URLEncoder.encode(value, UTF_8).replace("+", "%20");
  }

  /** Adds one part to the path. */
  public Link slash(Object part) {
    String text = part.toString();
    if (text.equals(".") || text.equals("..")) {
      throw Problem.notFound("Nothing is named " + text + ".");
    }
    return new Link(path + "/" + encode(text), parameters);
  }

  /** Sets a parameter, or removes it if the value is null or empty. */
  public Link with(String name, @Nullable Object value) {
    Map<String, String> changed = new LinkedHashMap<>(parameters);
    if (value == null || value.toString().isEmpty()) {
      changed.remove(name);
    } else {
      changed.put(name, value.toString());
    }
    return new Link(path, changed);
  }

  public Link without(String name) {
    return with(name, null);
  }

  /** As {@link #with}, and goes back to the first page. */
  public Link filter(String name, @Nullable Object value) {
    return without(CURSOR).with(name, value);
  }

  /** This address, at the page that a list's {@code next} stands for. */
  public Link page(String next) {
    return with(CURSOR, parse(next).parameters.get(CURSOR));
  }

  @Override
  public String toString() {
    return parameters.isEmpty()
        ? path
        : parameters.entrySet().stream()
            .map(entry -> encode(entry.getKey()) + "=" + encode(entry.getValue()))
            .collect(Collectors.joining("&", path + "?", ""));
  }
}
