package dev.dbadesk.inventory.recovery;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.backups.SourceHistory;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/**
 * The other instances whose history covers an instance's databases, each with when it was last
 * read.
 *
 * @param listed those that the estate names, in either direction
 * @param byGroup those seen to have the same availability database
 */
record Replicas(Map<String, Instant> listed, Map<String, Map<String, Instant>> byGroup) {
  static Replicas read(
      Handle transaction, Estate estate, Instance instance, List<LiveDatabase> databases) {
    Map<String, Instant> listed = new TreeMap<>();
    Stream.concat(
            SourceHistory.replicasOf(estate, instance).stream(),
            estate.instances().stream().filter(other -> lists(estate, other, instance)))
        .forEach(other -> listed.put(other.name(), Instant.EPOCH));
    listed.remove(instance.name());
    if (!listed.isEmpty()) {
      transaction
          .createQuery(
              "SELECT instance, read_at FROM backup_history_mark WHERE instance = ANY(:names)")
          .bindArray("names", String.class, listed.keySet())
          .map((row, context) -> Map.entry(row.getString(1), row.getTimestamp(2).toInstant()))
          .forEach(read -> listed.put(read.getKey(), read.getValue()));
    }
    Map<String, Map<String, Instant>> byGroup = new HashMap<>();
    String[] groups =
        databases.stream()
            .flatMap(database -> Stream.ofNullable(database.groupId()))
            .toArray(String[]::new);
    if (groups.length > 0) {
      transaction
          .select(
              "SELECT group_id, instance, as_of FROM recoverability WHERE group_id = ANY(?) AND instance <> ?",
              groups,
              instance.name())
          .map(
              (row, context) ->
                  Map.entry(
                      row.getString(1),
                      Map.entry(row.getString(2), row.getTimestamp(3).toInstant())))
          .filter(member -> estate.instance(member.getValue().getKey()).isPresent())
          .forEach(
              member ->
                  byGroup
                      .computeIfAbsent(member.getKey(), any -> new HashMap<>())
                      .put(member.getValue().getKey(), member.getValue().getValue()));
    }
    return new Replicas(listed, byGroup);
  }

  Map<String, Instant> of(LiveDatabase database) {
    Map<String, Instant> all = new TreeMap<>(listed);
    all.putAll(byGroup.getOrDefault(requireNonNullElse(database.groupId(), ""), Map.of()));
    return all;
  }

  private static boolean lists(Estate estate, Instance other, Instance instance) {
    return !other.restores().replicas().isEmpty()
        && SourceHistory.replicasOf(estate, other).stream()
            .anyMatch(replica -> replica.name().equals(instance.name()));
  }
}
