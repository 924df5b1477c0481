package dev.dbadesk.verifier.engine;

import dev.dbadesk.events.Json;
import dev.dbadesk.runs.Run;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code copy} table, for one target. Each write also confirms the worker's lease, so each act
 * on a database follows one.
 */
final class Ledger {
  private final Run run;

  Ledger(Run run) {
    this.run = run;
  }

  List<Copy> open() {
    List<Copy> copies = new ArrayList<>();
    run.write(
        transaction -> {
          copies.clear();
          copies.addAll(
              transaction
                  .select("SELECT state FROM copy WHERE instance = ?", run.target().name())
                  .map((row, context) -> Json.read(row.getString(1), Copy.class))
                  .list());
        });
    return copies;
  }

  Copy record(Copy copy) {
    run.write(
        transaction ->
            transaction.execute(
                "INSERT INTO copy (instance, name, state) VALUES (?, ?, ?) ON CONFLICT (instance, name) DO UPDATE SET state = excluded.state",
                run.target().name(),
                copy.name(),
                Json.write(copy)));
    return copy;
  }

  /**
   * For a kept copy whose step has been given its outcome. Until that is stored, the entry is all
   * that tells a successor not to restore the database again.
   */
  void forgetOnceStored(Copy kept) {
    run.steps().report();
    forget(kept);
  }

  void forget(Copy copy) {
    run.write(
        transaction ->
            transaction.execute(
                "DELETE FROM copy WHERE instance = ? AND name = ?",
                run.target().name(),
                copy.name()));
  }
}
