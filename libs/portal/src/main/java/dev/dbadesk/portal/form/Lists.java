package dev.dbadesk.portal.form;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.estate.RestoreRules;
import dev.dbadesk.portal.Api;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Viewer;
import dev.dbadesk.service.Problem;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What a form's fields are picked from, given the target and the source that are chosen so far. */
public final class Lists {
  private static final int MOST_PAGES = 10;

  private final Api api;
  private final Places places;
  private final String target;
  private final String source;
  private final Map<Pick, List<String>> suggestions = new EnumMap<>(Pick.class);

  Lists(Api api, Places places, Kind kind, Viewer viewer, String target, String source) {
    this.api = api;
    this.places = places;
    this.target = places.chosen(target, places.targets());
    this.source = places.chosen(source, places.sources(""));
    kind.fields(viewer).stream()
        .map(Field::pick)
        .filter(Objects::nonNull)
        .forEach(pick -> suggestions.computeIfAbsent(pick, this::suggest));
  }

  public String target() {
    return target;
  }

  public String source() {
    return source;
  }

  public List<Option.Group> targets() {
    return places.targets();
  }

  public List<Option.Group> sources() {
    return places.sources("");
  }

  /** The names that fit the choices so far. Most fields take any other too. */
  public Map<Pick, List<String>> suggestions() {
    return suggestions;
  }

  private List<String> suggest(Pick pick) {
    return switch (pick) {
      case TARGET_DATABASES -> databases(target);
      case SOURCE_DATABASES ->
          databases(source).stream().filter(name -> !RestoreRules.isSystemDatabase(name)).toList();
      case DEPLOYMENTS -> deployments();
      case SCRIPT_ROOTS -> places.scriptRoots();
      case BACKUP_ROOTS -> places.backupRoots(target);
      case SOURCES ->
          places.sources(target).stream()
              .flatMap(group -> group.options().stream())
              .map(Option::value)
              .toList();
      case TARGETS -> List.of();
    };
  }

  private List<String> databases(String instance) {
    return instance.isEmpty()
        ? List.of()
        : collect(
            Link.to("/api/v1/databases").with("instance", instance).with("limit", 500),
            "name",
            MOST_PAGES);
  }

  private List<String> deployments() {
    Link latest =
        Link.to("/api/v1/requests")
            .with("kind", "deploy")
            .with("target", target)
            .with("status", "succeeded,failed,cancelled");
    return target.isEmpty() ? List.of() : collect(latest, "tag", 1);
  }

  /** A name can still be typed, so a form does not fail with inventory. */
  private List<String> collect(Link first, String member, int mostPages) {
    Set<String> names = new LinkedHashSet<>();
    String next = first.toString();
    try {
      for (int page = 0; page < mostPages && !next.isEmpty(); page++) {
        JsonNode answer = api.get(next);
        answer.path("items").forEach(item -> names.add(item.path(member).asText()));
        next = answer.path("next").asText();
      }
    } catch (Problem unavailable) {
      return List.of();
    }
    return List.copyOf(names);
  }
}
