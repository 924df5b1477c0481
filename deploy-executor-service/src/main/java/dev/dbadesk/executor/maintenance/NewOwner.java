package dev.dbadesk.executor.maintenance;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.SetOwnerPayload;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;

/** The login that is to own databases, under the name that the server has for it. */
record NewOwner(String name, String type, int principalId) {
  private static final int SA_ID = 1;

  /** SQL, Windows and Entra logins. A group, a role or a certificate cannot own a database. */
  private static final Set<String> CAN_OWN = Set.of("S", "U", "E");

  static NewOwner find(Session admin, Instance target, String asked) throws Refusal, SQLException {
    NewOwner owner =
        (asked.equals(SetOwnerPayload.SA)
                ? where(admin, "p.principal_id = " + SA_ID)
                : named(admin, asked))
            .orElseThrow(
                () ->
                    new Refusal("There is no login " + asked + " on " + target.name() + ".")
                        .about("owner"));
    if (!CAN_OWN.contains(owner.type())) {
      throw new Refusal(
              owner.name()
                  + " is a group, a role or a certificate's login, and cannot own a database. Name one login.")
          .about("owner");
    }
    // Asked of the server, whose collation may take two spellings for one name.
    Optional<Login> reader = target.login(Login.Purpose.READ);
    if (reader.isPresent() && named(admin, reader.get().user()).equals(Optional.of(owner))) {
      throw new Refusal(
              owner.name()
                  + " is the desk's read login, which must never be able to write. Name another owner.")
          .about("owner");
    }
    return owner;
  }

  private static Optional<NewOwner> named(Session admin, String name) throws SQLException {
    return where(admin, "p.name = " + Quote.text(name));
  }

  private static Optional<NewOwner> where(Session admin, String condition) throws SQLException {
    return admin
        .query(
            SqlText.of("owner-login", condition),
            row ->
                new NewOwner(
                    row.getString("name"),
                    row.getString("type").strip(),
                    row.getInt("principal_id")))
        .stream()
        .findFirst();
  }
}
