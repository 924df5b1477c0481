package dev.dbadesk.portal.form;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Api;
import dev.dbadesk.service.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where the viewer may send one kind of request, from the API's list of targets. */
final class Places {
  private final JsonNode list;
  private final Kind kind;

  Places(JsonNode list, Kind kind) {
    this.list = list;
    this.kind = kind;
  }

  static JsonNode ask(Api api) {
    return api.get("/api/v1/targets");
  }

  boolean isEmpty() {
    return instances().noneMatch(this::takesKind);
  }

  List<Option.Group> targets() {
    return grouped(
        environment -> {
          List<JsonNode> members = instancesOf(environment).filter(this::takesKind).toList();
          if (members.isEmpty()) {
            return List.of();
          }
          int approvals = terms(members.get(0)).path("approvals").asInt();
          String needs = approvals == 0 ? "" : " · " + Wording.count(approvals, "approval");
          List<Option> options = new ArrayList<>();
          members.forEach(
              instance ->
                  options.add(
                      new Option(name(instance), name(instance) + mark(environment) + needs)));
          if (kind.isDeployment()
              && members.size() > 1
              && members.size() == instancesOf(environment).count()) {
            options.add(
                new Option(
                    name(environment),
                    "All "
                        + members.size()
                        + " instances of "
                        + name(environment)
                        + mark(environment)
                        + needs));
          }
          return options;
        });
  }

  /** Those that the target may take from or, with none chosen, that any may. */
  List<Option.Group> sources(String target) {
    Set<String> allowed =
        instances()
            .filter(instance -> target.isEmpty() || name(instance).equals(target))
            .flatMap(instance -> terms(instance).path("from").valueStream())
            .map(JsonNode::asText)
            .collect(Collectors.toSet());
    boolean ownSource = kind.equals(RestoreKinds.VERIFY);
    return grouped(
        environment ->
            instancesOf(environment)
                .filter(
                    instance ->
                        allowed.contains(name(environment)) && instance.path("source").asBoolean())
                .filter(instance -> ownSource || !name(instance).equals(target))
                .map(instance -> new Option(name(instance), name(instance) + mark(environment)))
                .toList());
  }

  /** The option that a name means, as the API would read it. Empty if it is not among them. */
  String chosen(String typed, List<Option.Group> offered) {
    String meant =
        instances()
            .filter(
                instance ->
                    name(instance).equalsIgnoreCase(typed)
                        || instance
                            .path("aliases")
                            .valueStream()
                            .anyMatch(alias -> alias.asText().equalsIgnoreCase(typed)))
            .findFirst()
            .or(() -> soleInstanceOf(typed))
            .map(Places::name)
            .orElse(typed);
    return offered.stream()
        .flatMap(group -> group.options().stream())
        .map(Option::value)
        .filter(meant::equalsIgnoreCase)
        .findFirst()
        .orElse("");
  }

  List<String> scriptRoots() {
    return list.path("scriptRoots").valueStream().map(JsonNode::asText).toList();
  }

  List<String> backupRoots(String target) {
    return environments()
        .filter(
            environment ->
                instancesOf(environment).anyMatch(instance -> name(instance).equals(target)))
        .flatMap(environment -> environment.path("backupRoots").valueStream())
        .map(JsonNode::asText)
        .toList();
  }

  private Optional<JsonNode> soleInstanceOf(String environment) {
    List<JsonNode> members =
        instances()
            .filter(instance -> instance.path("environment").asText().equalsIgnoreCase(environment))
            .toList();
    return members.size() == 1 ? Optional.of(members.get(0)) : Optional.empty();
  }

  private List<Option.Group> grouped(Function<JsonNode, List<Option>> options) {
    return environments()
        .map(environment -> new Option.Group(name(environment), options.apply(environment)))
        .filter(group -> !group.options().isEmpty())
        .toList();
  }

  private Stream<JsonNode> environments() {
    return list.path("environments").valueStream();
  }

  private Stream<JsonNode> instances() {
    return list.path("instances").valueStream();
  }

  private Stream<JsonNode> instancesOf(JsonNode environment) {
    return instances()
        .filter(instance -> instance.path("environment").asText().equals(name(environment)));
  }

  private boolean takesKind(JsonNode instance) {
    return terms(instance).isObject();
  }

  private JsonNode terms(JsonNode instance) {
    return instance.path("kinds").path(kind.name());
  }

  private static String mark(JsonNode environment) {
    return environment.path("production").asBoolean() ? " · production" : "";
  }

  private static String name(JsonNode named) {
    return named.path("name").asText();
  }
}
