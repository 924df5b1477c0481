package dev.dbadesk.inventory.health;

import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.service.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A clustered index that starts with a uniqueidentifier.
 *
 * @param table with its database and schema
 * @param sequential whether the column's default is NEWSEQUENTIALID()
 */
record GuidKey(
    int databaseId, int objectId, String table, String index, String column, boolean sequential) {
  static final String CHECK = "guid-clustered-index";

  /** Below this, fragmentation costs little and a rebuild seldom removes it. */
  private static final long LARGE_PAGES = 1_000;

  /** How one partition of an index lies on disk. */
  record Partition(int databaseId, int objectId, double fragmentation, long pages) {}

  Optional<Found> judge(List<Partition> partitions, int maxFragmentation) {
    long pages = partitions.stream().mapToLong(Partition::pages).sum();
    double fragmentation =
        partitions.stream().mapToDouble(part -> part.fragmentation() * part.pages()).sum()
            / Math.max(1, pages);
    boolean hurts = pages >= LARGE_PAGES && fragmentation > maxFragmentation;
    if (sequential && !hurts) {
      return Optional.empty();
    }
    return Optional.of(
        new Found(
            CHECK,
            table,
            hurts ? Severity.WARNING : Severity.INFO,
            String.format(
                Locale.ROOT,
                "%s Its fragmentation is %.1f%% over %s. Cluster on a key that grows, or rebuild with a lower fill factor.",
                description(),
                fragmentation,
                Wording.count(pages, "page"))));
  }

  Found unmeasured(String why) {
    return Found.unknown(CHECK, table, description() + " Its fragmentation is unknown: " + why);
  }

  private String description() {
    return "The clustered index %s of %s starts with the uniqueidentifier column %s."
        .formatted(index, table, column);
  }
}
