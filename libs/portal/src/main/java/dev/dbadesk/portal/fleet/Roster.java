package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Api;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Visit;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The registered instances, and which of them a page can say nothing current about. */
public record Roster(List<JsonNode> instances) {
  private static final int NAMED = 8;

  /** The first few instances that a page is blind to, and how many more there are. */
  public record Blind(List<String> names, int more) {}

  static Roster read(Api api) {
    return new Roster(Lists.all(api, Link.to("/api/v1/instances")));
  }

  public List<String> names() {
    return instances.stream().map(Roster::name).toList();
  }

  public List<String> environments() {
    return instances.stream()
        .map(each -> each.path("environment").asText())
        .distinct()
        .sorted()
        .toList();
  }

  /** Whether this is, letter for letter, one of the choices of the instance filter. */
  public boolean offers(@Nullable Object choice) {
    return names().contains(String.valueOf(choice))
        || environments().contains(String.valueOf(choice));
  }

  /**
   * Those within the visit's filter that are not answering, or on which this check could not be
   * made.
   */
  @Nullable Blind blindTo(Visit visit, String check) {
    return blind(
        visit.query("instance"),
        Counts.read(
                visit.api(),
                visit
                    .carry(Counts.ROUTE, "instance")
                    .with("check", check)
                    .with("severity", "unknown"))
            .byInstance()
            .keySet());
  }

  @Nullable Blind blind(String filter, Set<String> unchecked) {
    List<String> names =
        instances.stream()
            .filter(each -> isWithin(each, filter))
            .filter(each -> !each.path("reachable").asBoolean() || unchecked.contains(name(each)))
            .map(Roster::name)
            .toList();
    return names.isEmpty()
        ? null
        : new Blind(names.stream().limit(NAMED).toList(), Math.max(0, names.size() - NAMED));
  }

  private static boolean isWithin(JsonNode instance, String filter) {
    return filter.isEmpty()
        || Stream.concat(namesOf(instance), Stream.of(instance.path("environment").asText()))
            .anyMatch(filter::equalsIgnoreCase);
  }

  static Stream<String> namesOf(JsonNode instance) {
    return Stream.concat(
        Stream.of(name(instance)), instance.path("aliases").valueStream().map(JsonNode::asText));
  }

  static String name(JsonNode instance) {
    return instance.path("name").asText();
  }
}
