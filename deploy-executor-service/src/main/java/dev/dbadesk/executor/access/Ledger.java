package dev.dbadesk.executor.access;

import dev.dbadesk.catalog.access.Claim;
import dev.dbadesk.catalog.access.Claims;
import dev.dbadesk.events.Json;
import java.util.List;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** The stored claims on one login of one instance. They change only under that instance's lock. */
record Ledger(Jdbi jdbi, String instance, String sid) {
  private record Row(long id, Claim claim) {}

  Claims read() {
    return new Claims(jdbi.withHandle(this::rows).stream().map(Row::claim).toList());
  }

  void add(Handle transaction, List<Claim> claims) {
    for (Claim claim : claims) {
      transaction.execute(
          "INSERT INTO access_claim (instance, login_sid, request_id, claim) VALUES (?, ?, ?, ?)",
          instance,
          sid,
          claim.request(),
          Json.write(claim));
    }
  }

  void remove(Handle transaction, Predicate<Claim> which) {
    rows(transaction).stream()
        .filter(row -> which.test(row.claim()))
        .forEach(row -> transaction.execute("DELETE FROM access_claim WHERE id = ?", row.id()));
  }

  private List<Row> rows(Handle handle) {
    return handle
        .select(
            "SELECT id, claim FROM access_claim WHERE instance = ? AND login_sid = ? ORDER BY id",
            instance,
            sid)
        .map((row, context) -> new Row(row.getLong(1), Json.read(row.getString(2), Claim.class)))
        .list();
  }
}
