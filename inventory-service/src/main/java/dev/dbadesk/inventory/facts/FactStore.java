package dev.dbadesk.inventory.facts;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Json;
import dev.dbadesk.inventory.history.StoredText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** Keeps the latest facts, and how they differ from the last. A first reading is no change. */
final class FactStore {
  private FactStore() {}

  static <T> Optional<T> read(Handle handle, Instance instance, String area, Class<T> type) {
    return handle
        .select(
            "SELECT facts FROM instance_fact WHERE instance = ? AND area = ?",
            instance.name(),
            area)
        .mapTo(String.class)
        .findOne()
        .map(json -> Json.read(json, type));
  }

  static void write(Handle transaction, Instance instance, String area, Object facts) {
    transaction.execute(
        "INSERT INTO instance_fact (instance, area, facts) VALUES (?, ?, ?) ON CONFLICT (instance, area) DO UPDATE SET facts = excluded.facts WHERE instance_fact.facts <> excluded.facts",
        instance.name(),
        area,
        Json.write(facts));
  }

  static void track(Handle transaction, Instance instance, String area, Tracked facts) {
    read(transaction, instance, area, facts.getClass())
        .ifPresent(
            earlier -> record(transaction, instance, Difference.between(null, earlier, facts)));
    write(transaction, instance, area, facts);
  }

  static Map<String, DatabaseFacts> databases(Handle handle, Instance instance) {
    return handle
        .select("SELECT facts FROM database_fact WHERE instance = ?", instance.name())
        .mapTo(String.class)
        .map(json -> Json.read(json, DatabaseFacts.class))
        .collect(Collectors.toMap(DatabaseFacts::name, facts -> facts));
  }

  /** Writes only the rows that differ. */
  static void trackDatabases(
      Handle transaction,
      Instance instance,
      Map<String, DatabaseFacts> earlier,
      List<DatabaseFacts> now) {
    Map<String, DatabaseFacts> gone = new TreeMap<>(earlier);
    List<Difference> differences = new ArrayList<>();
    try (PreparedBatch rows =
        transaction.prepareBatch(
            """
        INSERT INTO database_fact (instance, name, environment, state, recovery_model, owner, facts) VALUES (?, ?, ?, ?, ?, ?, ?)
        ON CONFLICT (instance, name) DO UPDATE SET environment = excluded.environment, state = excluded.state,
          recovery_model = excluded.recovery_model, owner = excluded.owner, facts = excluded.facts
        """)) {
      for (DatabaseFacts database : now) {
        DatabaseFacts known = gone.remove(database.name());
        if (database.equals(known)) {
          continue;
        }
        rows.bind(0, instance.name())
            .bind(1, StoredText.of(database.name()))
            .bind(2, database.environment())
            .bind(3, database.state())
            .bind(4, database.recoveryModel())
            .bind(5, StoredText.of(database.owner()))
            .bind(6, Json.write(database))
            .add();
        if (known != null) {
          differences.addAll(Difference.between(database.name(), known, database));
        } else if (!earlier.isEmpty()) {
          differences.add(new Difference(database.name(), "database", null, "present"));
        }
      }
      if (rows.size() > 0) {
        rows.execute();
      }
    }
    for (String name : gone.keySet()) {
      transaction
          .createUpdate("DELETE FROM database_fact WHERE instance = ? AND name = ?")
          .bind(0, instance.name())
          .bind(1, StoredText.of(name))
          .execute();
      differences.add(new Difference(name, "database", "present", null));
    }
    record(transaction, instance, differences);
  }

  private static void record(Handle transaction, Instance instance, List<Difference> differences) {
    if (differences.isEmpty()) {
      return;
    }
    try (PreparedBatch rows =
        transaction.prepareBatch(
            "INSERT INTO fact_change (instance, environment, database_name, property, old_value, new_value) VALUES (?, ?, ?, ?, ?, ?)")) {
      for (Difference each : differences) {
        rows.bind(0, instance.name())
            .bind(1, instance.environment().name())
            .bind(2, StoredText.of(each.database()))
            .bind(3, StoredText.of(each.property()))
            .bind(4, StoredText.of(each.before()))
            .bind(5, StoredText.of(each.after()))
            .add();
      }
      rows.execute();
    }
  }
}
