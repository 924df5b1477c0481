package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Api;
import dev.dbadesk.portal.Link;
import dev.dbadesk.service.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How many findings are open, summed in the ways that the pages show. */
public record Counts(List<JsonNode> rows) {
  static final String ROUTE = "/api/v1/findings/counts";
  static final Counts NONE = new Counts(List.of());
  private static final List<String> SEVERITIES = List.of("urgent", "warning", "unknown", "info");

  /** The count for one severity or check. */
  public record Sum(String key, String title, long open, long acknowledged) {}

  static Counts read(Api api, Link link) {
    return new Counts(Lists.items(api.get(link)));
  }

  /** Gravest first, with those that have none. */
  public List<Sum> severities() {
    return SEVERITIES.stream()
        .map(severity -> where("severity", severity).sum(severity, Wording.label(severity)))
        .toList();
  }

  public long open() {
    return total("open");
  }

  List<Sum> checks() {
    return by("check").entrySet().stream()
        .map(check -> check.getValue().sum(check.getKey(), FindingRow.title(check.getKey())))
        .sorted(Comparator.comparing(Sum::title, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }

  Map<String, Counts> byInstance() {
    return by("instance");
  }

  /** All of them, if the value is empty. */
  Counts where(String field, String value) {
    return new Counts(
        rows.stream()
            .filter(row -> value.isEmpty() || row.path(field).asText().equalsIgnoreCase(value))
            .toList());
  }

  private Map<String, Counts> by(String field) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.path(field).asText(),
                Collectors.collectingAndThen(Collectors.toList(), Counts::new)));
  }

  private Sum sum(String key, String title) {
    return new Sum(key, title, open(), total("acknowledged"));
  }

  private long total(String field) {
    return rows.stream().mapToLong(row -> row.path(field).asLong()).sum();
  }
}
