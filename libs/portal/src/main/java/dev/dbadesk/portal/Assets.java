package dev.dbadesk.portal;

import dev.dbadesk.artifacts.Sha256;
import io.vertx.ext.web.Router;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One style sheet, one script and the icon, under a folder named for their content. */
final class Assets {
  private static final String HTMX = "/META-INF/resources/webjars/htmx.org/2.0.4/dist/htmx.min.js";
  private static final List<String> STYLES =
      List.of("base", "components", "home", "form", "preview", "request", "recovery", "fleet");
  private static final List<String> SCRIPTS =
      List.of("base", "home", "form", "preview", "request", "recovery", "fleet");

  private record Asset(String type, String text) {}

  private final Map<String, Asset> assets =
      Map.of(
          "portal.css", new Asset("text/css", joined(STYLES, ".css")),
          "portal.js",
              new Asset(
                  "text/javascript", Resources.required(HTMX) + ";\n" + joined(SCRIPTS, ".js")),
          "icon.svg", new Asset("image/svg+xml", joined(List.of("icon"), ".svg")));
  private final String version = Sha256.of(new TreeMap<>(assets).toString()).substring(0, 12);

  String folder() {
    return "/portal/assets/" + version;
  }

  void install(Router router) {
    assets.forEach(
        (name, asset) ->
            router
                .get("/portal/assets/:version/" + name)
                .handler(
                    context ->
                        context
                            .response()
                            .putHeader("Content-Type", asset.type() + "; charset=UTF-8")
                            // During an upgrade, a page from one replica may ask another for its
                            // files.
                            .putHeader(
                                "Cache-Control",
                                version.equals(context.pathParam("version"))
                                    ? "max-age=31536000, immutable"
                                    : "no-store")
                            .end(asset.text())));
  }

  private static String joined(List<String> names, String suffix) {
    return names.stream()
        .map(name -> Resources.required("/portal/assets/" + name + suffix))
        .collect(Collectors.joining("\n"));
  }
}
