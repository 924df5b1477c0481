package dev.dbadesk.system.monitoring;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds what is wrong with a query. Prometheus judges its syntax, but answers a misspelt series or
 * label with an empty result, so each name is looked up as well.
 */
record QueryCheck(Prometheus prometheus) {
  private static final Pattern LABEL_LIST =
      Pattern.compile("\\b(?:by|without|on|ignoring|group_left|group_right)\\s*\\(([^)]*)\\)");

  /** A name that is not a function's, with its matchers. */
  private static final Pattern SELECTOR =
      Pattern.compile("(?<![\\w.])([a-zA-Z_][\\w:]*+)(?!\\s*\\()\\s*(?:\\{([^}]*)})?");

  private static final Pattern MATCHER = Pattern.compile("(\\w+)\\s*(=~|!~|!=|=)\\s*\"[^\"]*\"");
  private static final Pattern IN_CAPTION =
      Pattern.compile("\\{\\{\\s*(?:\\$labels\\.)?(\\w+)\\s*}}");
  private static final Set<String> KEYWORDS =
      Set.of("and", "or", "unless", "bool", "offset", "Inf", "NaN");

  List<String> faults(Query query) {
    return prometheus
        .error(query.expression())
        .map(error -> List.of("invalid: " + error))
        .orElseGet(() -> unknownNames(query))
        .stream()
        .map(fault -> query.origin() + ": " + fault)
        .toList();
  }

  private List<String> unknownNames(Query query) {
    List<String> faults = new ArrayList<>();
    Set<String> exported = new HashSet<>();
    Matcher selector = SELECTOR.matcher(LABEL_LIST.matcher(query.expression()).replaceAll(" "));
    while (selector.find()) {
      String name = selector.group(1);
      if (!KEYWORDS.contains(name)) {
        Set<String> labels = prometheus.labels(name);
        exported.addAll(labels);
        faults.addAll(
            labels.isEmpty()
                ? List.of("no series " + name)
                : unknownMatchers(name, requireNonNullElse(selector.group(2), ""), labels));
      }
    }
    if (exported.isEmpty() && faults.isEmpty()) {
      faults.add("names no series");
    }
    Stream.concat(
            LABEL_LIST.matcher(query.expression()).results(),
            IN_CAPTION.matcher(query.caption()).results())
        .flatMap(match -> Stream.of(match.group(1).split(",", -1)))
        .map(String::strip)
        .filter(label -> !label.isEmpty() && !exported.contains(label))
        .forEach(label -> faults.add("no label " + label));
    return faults;
  }

  private List<String> unknownMatchers(String name, String matchers, Set<String> labels) {
    List<String> faults = new ArrayList<>();
    Matcher matcher = MATCHER.matcher(matchers);
    while (matcher.find()) {
      String narrowed = name + "{" + matcher.group() + "}";
      if (!labels.contains(matcher.group(1))) {
        faults.add("no label " + matcher.group(1) + " on " + name);
      } else if (matcher.group(2).startsWith("=") && prometheus.labels(narrowed).isEmpty()) {
        faults.add("no series " + narrowed);
      }
    }
    return faults;
  }
}
