package dev.dbadesk.system.monitoring;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.dbadesk.stack.host.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A query that the project ships.
 *
 * @param caption the legend or annotations, which may name labels of the result
 */
record Query(String origin, String expression, String caption) {
  static final Path RULES = Checkout.root().resolve("deploy/prometheus/rules.yml");
  private static final Path DASHBOARDS = Checkout.root().resolve("deploy/grafana/dashboards");

  static List<Query> ofRules() throws IOException {
    return new YAMLMapper()
        .readTree(RULES.toFile()).findParents("expr").stream()
            .map(
                rule ->
                    new Query(
                        rule.path("alert").asText(),
                        rule.path("expr").asText(),
                        rule.path("annotations").toString()))
            .toList();
  }

  static List<Query> ofDashboards() throws IOException {
    List<Query> queries = new ArrayList<>();
    try (Stream<Path> files = Files.list(DASHBOARDS)) {
      for (Path file : files.toList()) {
        JsonNode dashboard = new ObjectMapper().readTree(file.toFile());
        for (JsonNode panel : dashboard.findParents("targets")) {
          for (JsonNode target : panel.path("targets")) {
            queries.add(
                new Query(
                    file.getFileName() + ", " + panel.path("title").asText(),
                    filledIn(target.path("expr").asText()),
                    target.path("legendFormat").asText()));
          }
        }
        for (JsonNode variable : dashboard.at("/templating/list")) {
          if (variable.path("type").asText().equals("query")) {
            queries.add(
                new Query(
                    file.getFileName() + ", $" + variable.path("name").asText(),
                    variable
                        .path("query")
                        .asText()
                        .replaceFirst("label_values\\((.+), *(\\w+)\\)", "count by ($2) ($1)"),
                    ""));
          }
        }
      }
    }
    return queries;
  }

  /** As Grafana would send it. */
  private static String filledIn(String expression) {
    return expression
        .replaceAll("\\$__(rate_interval|interval|range)", "5m")
        .replace("$environment", ".*");
  }
}
