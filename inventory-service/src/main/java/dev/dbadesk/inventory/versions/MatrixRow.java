package dev.dbadesk.inventory.versions;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.events.WireName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One database across the environments that have it. */
public record MatrixRow(String database, List<Cell> cells) {

  /** How a cell compares with the nearest environment below it that has a version. */
  public enum Pace implements WireName {
    BEHIND,
    LEVEL,
    AHEAD
  }

  /**
   * A database in one environment.
   *
   * @param versions highest first
   * @param unversioned instances that have the database, and no version of it
   */
  public record Cell(
      String environment,
      List<Held> versions,
      List<String> unversioned,
      List<Stopped> stopped,
      boolean partial,
      @Nullable Pace pace,
      @Nullable String comparedWith) {}

  /** A version, the instances that have it, and the last change that gave it to one. */
  public record Held(String version, List<String> instances, VersionEntry latest) {}

  /** An environment with its registered instances. */
  record Rung(Environment environment, Set<String> instances) {}

  /**
   * @param ladder each environment before those that come after it
   * @param latest the database's last change on each instance; at least one
   * @param hosts the instances on which a collection found the database
   */
  static MatrixRow of(
      List<Rung> ladder, List<VersionEntry> latest, Set<String> hosts, List<Stopped> stopped) {
    List<Cell> cells = new ArrayList<>();
    Map<String, Cell> nearestVersioned = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Rung rung : ladder) {
      String name = rung.environment().name();
      String after = rung.environment().after();
      Cell below = after == null ? null : nearestVersioned.get(after);
      Cell cell = cell(rung, below, latest, hosts, stopped);
      if (!cell.versions().isEmpty()) {
        nearestVersioned.put(name, cell);
      } else if (below != null) {
        nearestVersioned.put(name, below);
      }
      // A namesake off the release's ladder is none of its business.
      if (!cell.versions().isEmpty()
          || !cell.stopped().isEmpty()
          || cell.pace() != null
          || latest.stream().anyMatch(entry -> rung.instances().contains(entry.instance()))) {
        cells.add(cell);
      }
    }
    return new MatrixRow(latest.get(0).database(), cells);
  }

  boolean lags() {
    return cells.stream().anyMatch(cell -> cell.pace() == Pace.BEHIND);
  }

  boolean partlyApplied() {
    return cells.stream().anyMatch(Cell::partial);
  }

  private static Cell cell(
      Rung rung,
      @Nullable Cell below,
      List<VersionEntry> latest,
      Set<String> hosts,
      List<Stopped> stopped) {
    Map<String, List<VersionEntry>> byVersion = new TreeMap<>(VersionOrder.ASCENDING.reversed());
    Set<String> unversioned =
        hosts.stream()
            .filter(rung.instances()::contains)
            .collect(Collectors.toCollection(TreeSet::new));
    for (VersionEntry entry : latest) {
      if (!rung.instances().contains(entry.instance())) {
        continue;
      }
      if (entry.version() == null) {
        unversioned.add(entry.instance());
      } else {
        unversioned.remove(entry.instance());
        byVersion.computeIfAbsent(entry.version(), version -> new ArrayList<>()).add(entry);
      }
    }
    List<Held> versions =
        byVersion.entrySet().stream().map(each -> held(each.getKey(), each.getValue())).toList();
    List<Stopped> stoppedHere =
        stopped.stream().filter(each -> rung.instances().contains(each.instance())).toList();
    boolean mixed = versions.size() > 1 || (!versions.isEmpty() && !unversioned.isEmpty());
    boolean compared = below != null && !(versions.isEmpty() && unversioned.isEmpty());
    return new Cell(
        rung.environment().name(),
        versions,
        List.copyOf(unversioned),
        stoppedHere,
        mixed || !stoppedHere.isEmpty(),
        below != null && compared ? pace(versions, below) : null,
        below != null && compared ? below.environment() : null);
  }

  private static Held held(String version, List<VersionEntry> entries) {
    return new Held(
        version,
        entries.stream().map(VersionEntry::instance).toList(),
        Collections.max(entries, Comparator.comparing(VersionEntry::at)));
  }

  private static Pace pace(List<Held> versions, Cell below) {
    int order =
        versions.isEmpty()
            ? -1
            : VersionOrder.ASCENDING.compare(
                versions.get(0).version(), below.versions().get(0).version());
    return order < 0 ? Pace.BEHIND : order > 0 ? Pace.AHEAD : Pace.LEVEL;
  }
}
