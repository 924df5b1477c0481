package dev.dbadesk.portal.preview;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A preview's findings, by where they are. The API gives a few thousand at most. */
final class Review {
  private static final List<String> STRICTEST_FIRST = List.of("block", "approval", "warn");
  private static final int MOST_LISTED = 50;
  private static final int MOST_BESIDE = 20;

  private final List<JsonNode> all = new ArrayList<>();
  private final Map<String, NavigableMap<Integer, List<JsonNode>>> byFile = new HashMap<>();
  private final Map<String, String> anchors = new HashMap<>();

  void add(JsonNode finding) {
    all.add(finding);
    byFile
        .computeIfAbsent(finding.path("file").asText(), file -> new TreeMap<>())
        .computeIfAbsent(finding.path("line").asInt(), line -> new ArrayList<>())
        .add(finding);
  }

  boolean concerns(String file) {
    return byFile.containsKey(file);
  }

  /** Those on these lines of a file, both included. */
  List<JsonNode> between(String file, int first, int last) {
    NavigableMap<Integer, List<JsonNode>> lines = byFile.get(file);
    return lines == null
        ? List.of()
        : lines.subMap(first, true, last, true).values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparing(Review::rank))
            .limit(MOST_BESIDE)
            .toList();
  }

  /** The first of this file's findings, the strictest first. */
  List<JsonNode> in(String file) {
    return between(file, 0, Integer.MAX_VALUE);
  }

  void shownAt(String file, String anchor) {
    anchors.putIfAbsent(file, anchor);
  }

  List<Preview.Severity> bySeverity() {
    Map<String, List<JsonNode>> groups =
        all.stream()
            .sorted(Comparator.comparing(Review::rank))
            .collect(
                Collectors.groupingBy(
                    finding -> finding.path("severity").asText(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return groups.entrySet().stream()
        .map(
            group ->
                new Preview.Severity(
                    group.getKey(),
                    new Preview.Some<>(
                        group.getValue().stream()
                            .limit(MOST_LISTED)
                            .map(
                                finding ->
                                    new Preview.Finding(
                                        finding, anchors.get(finding.path("file").asText())))
                            .toList(),
                        group.getValue().size())))
        .toList();
  }

  static int rank(JsonNode finding) {
    return STRICTEST_FIRST.indexOf(finding.path("severity").asText());
  }
}
