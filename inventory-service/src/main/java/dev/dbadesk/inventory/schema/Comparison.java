package dev.dbadesk.inventory.schema;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a second database differs from a first.
 *
 * @param equal nothing differs, and nothing had to be left out
 * @param same how many objects are alike
 * @param notCompared what could not be scripted in either
 */
public record Comparison(
    boolean equal, int same, List<Difference> differences, List<String> notCompared) {
  static Comparison of(Scripted from, Scripted to) {
    Map<String, String> first = scripts(from);
    Map<String, String> second = scripts(to);
    Set<String> titles = new TreeSet<>(first.keySet());
    titles.addAll(second.keySet());
    List<Difference> differences =
        titles.stream()
            .filter(
                title ->
                    !Difference.lines(first.get(title)).equals(Difference.lines(second.get(title))))
            .map(title -> Difference.of(title, first.get(title), second.get(title)))
            .toList();
    List<String> gaps =
        Stream.concat(
                from.gaps().stream().map(gap -> "first: " + gap),
                to.gaps().stream().map(gap -> "second: " + gap))
            .toList();
    return new Comparison(
        differences.isEmpty() && gaps.isEmpty(),
        titles.size() - differences.size(),
        differences,
        gaps);
  }

  private static Map<String, String> scripts(Scripted database) {
    return database.objects().stream()
        .collect(Collectors.toMap(SchemaObject::title, SchemaObject::script));
  }
}
