package dev.dbadesk.inventory.schema;

import dev.dbadesk.inventory.schema.SchemaObject.Part;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * A database's unexplained changes. Each part is judged alone, so one change never hides another.
 */
record Ledger(List<SchemaChange> changes) {
  static final Ledger EMPTY = new Ledger(List.of());

  /** The server's clock read {@code local} at some time between two of the desk's. */
  record Clock(LocalDateTime local, Instant asked, Instant answered) {}

  /** For the coarseness of datetime, and for clocks that differ a little between replicas. */
  private static final Duration SLACK = Duration.ofMillis(20);

  /** Adds what differs between two readings, which were made within these times. */
  Ledger seeing(
      Map<String, String> before,
      Map<String, Part> now,
      Instant since,
      Instant until,
      Clock clock) {
    Map<String, SchemaChange> next = new TreeMap<>();
    changes.forEach(change -> next.put(change.part(), change));
    Set<String> names = new HashSet<>(before.keySet());
    names.addAll(now.keySet());
    for (String name : names) {
      Part part = now.get(name);
      String actual = part == null ? null : part.text();
      if (Objects.equals(before.get(name), actual)) {
        continue;
      }
      SchemaChange known = next.remove(name);
      String expected = known == null ? before.get(name) : known.expected();
      if (Objects.equals(expected, actual)) {
        continue;
      }
      boolean outside = known != null && known.outside();
      next.put(name, new SchemaChange(name, expected, actual, since, until, false, outside));
      // What has been dropped from a table has changed the table's date.
      Part dated = part == null ? now.get(name.replaceFirst("(?s): .*", "")) : part;
      if (dated != null && dated.modified() != null) {
        Duration age = Duration.between(dated.modified(), clock.local());
        Instant earliest = clock.asked().minus(age).minus(SLACK);
        Instant latest = clock.answered().minus(age).plus(SLACK);
        // Any other date came with a restore, or from before a change of the clocks.
        if (latest.isAfter(since) && earliest.isBefore(until)) {
          next.put(
              name,
              new SchemaChange(
                  name,
                  expected,
                  actual,
                  earliest.isBefore(since) ? since : earliest,
                  latest,
                  true,
                  outside));
        }
      }
    }
    return new Ledger(List.copyOf(next.values()));
  }

  /** Forgets what the desk did. What a running request may have done waits for its end. */
  Ledger settled(String database, List<DeskWork> works) {
    List<SchemaChange> left = new ArrayList<>();
    for (SchemaChange change : changes) {
      List<DeskWork> causes =
          works.stream().filter(work -> work.explains(database, change)).toList();
      if (causes.stream().allMatch(work -> work.end() == null)) {
        left.add(causes.isEmpty() ? change.asDrift() : change);
      }
    }
    return new Ledger(left);
  }

  List<SchemaChange> drift() {
    return changes.stream().filter(SchemaChange::outside).toList();
  }

  Ledger accepted() {
    return new Ledger(changes.stream().filter(change -> !change.outside()).toList());
  }
}
