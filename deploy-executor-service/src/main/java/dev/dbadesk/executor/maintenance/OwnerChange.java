package dev.dbadesk.executor.maintenance;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.List;

/** What is to happen to one database's owner, and the reason or the effect in words. */
record OwnerChange(Verdict verdict, String note, List<String> statements) {
  /** Only {@code CHANGE} has a statement. */
  enum Verdict {
    CHANGE,
    ALREADY,
    PASS_OVER,
    REFUSE
  }

  /** {@code vouched} is whether a DBA sent the request or someone approved it. */
  static OwnerChange of(
      Session admin, String name, NewOwner owner, boolean amongAll, boolean vouched)
      throws SQLException {
    // Whoever names a database expects it to change; among all, one that is closed is no failure.
    Verdict unavailable = amongAll ? Verdict.PASS_OVER : Verdict.REFUSE;
    Ownership now = Ownership.of(admin, name).orElse(null);
    if (now == null) {
      return none(unavailable, "There is no such database.");
    }
    if (owner.name().equals(now.owner())) {
      return none(Verdict.ALREADY, "It is already owned by " + owner.name() + ".");
    }
    if (now.closed().isPresent()) {
      return none(unavailable, now.closed().get());
    }
    if (!now.database().isUsers() || now.distributor()) {
      return none(Verdict.REFUSE, "It is not a user database.");
    }
    if (now.trustworthy() && !vouched) {
      return none(
          Verdict.REFUSE,
          "It is TRUSTWORTHY, so its db_owner members would gain "
              + owner.name()
              + "'s rights on the server. A DBA must send this.");
    }
    String database = Quote.name(now.database().name());
    List<String> users =
        admin.query(
            SqlText.of("user-of-login", database, Quote.text(owner.name())),
            row -> row.getString(1));
    if (!users.isEmpty()) {
      return none(
          Verdict.REFUSE,
          owner.name()
              + " is already a user there, as "
              + users.get(0)
              + ". The desk drops no user: drop it, and send the request again.");
    }
    return new OwnerChange(
        Verdict.CHANGE,
        "From "
            + requireNonNullElse(now.owner(), "an owner with no login")
            + " to "
            + owner.name()
            + ".",
        List.of(
            "ALTER AUTHORIZATION ON DATABASE::"
                + database
                + " TO "
                + Quote.name(owner.name())
                + ";"));
  }

  private static OwnerChange none(Verdict verdict, String note) {
    return new OwnerChange(verdict, note, List.of());
  }
}
