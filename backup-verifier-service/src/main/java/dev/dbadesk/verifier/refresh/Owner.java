package dev.dbadesk.verifier.refresh;

import dev.dbadesk.catalog.access.DatabaseAccess;
import dev.dbadesk.catalog.access.LoginMap;
import dev.dbadesk.catalog.access.Logins;
import dev.dbadesk.catalog.access.Principal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The login that is to own a copy.
 *
 * @param undone says why it is not the one that would be expected
 */
record Owner(Logins.Entry login, List<String> undone) {
  /**
   * The old database's, or else the source's, or else sa. A login that has a user cannot be the
   * owner.
   */
  static Owner choose(DatabaseAccess copy, Inheritance old, Terms terms) {
    LoginMap logins = terms.logins();
    Optional<Logins.Entry> former = logins.target().withSid(old.ownerSid());
    // A restore makes its own login the owner, but leaves the source's owner in dbo's SID.
    Optional<Logins.Entry> sources =
        copy.named(Principal.DBO).flatMap(dbo -> logins.forSid(dbo.sid()));
    Logins.Entry chosen =
        Stream.concat(former.stream(), sources.stream())
            .filter(
                login ->
                    !login.type().equals("G")
                        && copy.userOf(login.sid()).isEmpty()
                        && old.access().userOf(login.sid()).isEmpty())
            .findFirst()
            .orElse(terms.sa());
    Optional<Logins.Entry> expected = former.or(() -> sources);
    return new Owner(
        chosen,
        expected.equals(Optional.of(chosen))
            ? List.of()
            : List.of(
                "The owner is "
                    + chosen.name()
                    + ", as "
                    + expected
                        .map(login -> login.name() + " has a user in the database or is a group.")
                        .orElse("the source's has no login on the target.")));
  }
}
