package dev.dbadesk.portal;

import java.io.InputStream;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a handler answers. */
public sealed interface Reply {
  /** A template, named without its folder and suffix, as in {@code home/home}. */
  static View view(String template) {
    return new View(template, 200, Map.of(), Map.of());
  }

  /** Loads another page of the portal, whole, whether or not htmx asked. */
  static Reply redirect(Object address) {
    return new Redirect(address.toString());
  }

  /** A page or a fragment. Besides its data it sees {@code me}, {@code here} and {@code query}. */
  record View(String template, int status, Map<String, Object> data, Map<String, String> headers)
      implements Reply {
    public View with(String name, @Nullable Object value) {
      Map<String, Object> more = new HashMap<>(data);
      if (value != null) {
        more.put(name, value);
      }
      return new View(template, status, more, headers);
    }

    /** Besides successes, htmx swaps in only a 422. */
    public View withStatus(int code) {
      return new View(template, code, data, headers);
    }

    public View withHeader(String name, String value) {
      Map<String, String> more = new HashMap<>(headers);
      more.put(name, value);
      return new View(template, status, data, more);
    }
  }

  /** To an address of the portal, or to the identity provider. */
  record Redirect(String address) implements Reply {}

  /** An answer of the API, passed on as it arrives. */
  record Download(HttpResponse<InputStream> source) implements Reply {}
}
