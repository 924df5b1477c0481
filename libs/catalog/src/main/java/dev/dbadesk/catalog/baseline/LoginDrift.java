package dev.dbadesk.catalog.baseline;

import dev.dbadesk.estate.Baseline;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.Drift;
import dev.dbadesk.tsql.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Drift in the databases' owners, and in sa. */
record LoginDrift(Baseline baseline, Actual actual, Map<Login.Purpose, Login> desk) {
  /** SQL, Windows and Entra logins. */
  private static final Set<String> SINGLE = Set.of("S", "U", "E");

  private static final Set<String> GROUPS = Set.of("G", "X");

  List<Drift> all() {
    List<Drift> drift = new ArrayList<>();
    if (baseline.databaseOwner() != null) {
      drift.addAll(owners(baseline.databaseOwner()));
    }
    if (baseline.saDisabled()) {
      actual.logins().stream()
          .filter(login -> login.sa() && !login.disabled())
          .map(this::disable)
          .forEach(drift::add);
    }
    return drift;
  }

  private Drift disable(Actual.Account sa) {
    String obstacle = null;
    if (usedFor(sa.name(), Login.Purpose.values())) {
      obstacle = "The desk itself logs in as " + sa.name() + ". Give it logins of its own first.";
    } else if (actual.logins().stream().noneMatch(LoginDrift::canStandIn)) {
      obstacle = "It is the last sysadmin that a person can log in as. Add another first.";
    }
    return obstacle == null
        ? Drift.mended(
            "login sa",
            "disabled",
            "enabled",
            null,
            Drift.Remedy.of("ALTER LOGIN " + Quote.name(sa.name()) + " DISABLE;"))
        : Drift.of("login sa", "disabled", "enabled", Drift.Fix.BLOCKED, obstacle);
  }

  private static boolean canStandIn(Actual.Account login) {
    return login.sysadmin()
        && !login.sa()
        && !login.disabled()
        && !login.denied()
        && (SINGLE.contains(login.type()) || GROUPS.contains(login.type()))
        && !login.name().matches("(?i)(NT[ -][^\\\\]+\\\\|##).*|.*\\$");
  }

  private List<Drift> owners(String wanted) {
    Actual.Account owner =
        actual.logins().stream()
            .filter(login -> wanted.equalsIgnoreCase("sa") ? login.sa() : login.named())
            .findFirst()
            .orElse(null);
    if (owner == null || !SINGLE.contains(owner.type())) {
      return List.of(
          Drift.of(
              Comparison.OWNER_LOGIN,
              wanted,
              "no such login",
              Drift.Fix.BLOCKED,
              "Create it, or mend the baseline. A group or a role cannot own a database."));
    }
    if (usedFor(owner.name(), Login.Purpose.READ)) {
      return List.of(
          Drift.of(
              Comparison.OWNER_LOGIN,
              wanted,
              "the desk's read login",
              Drift.Fix.BLOCKED,
              "That login must never be able to write. Mend the baseline."));
    }
    return actual.databases().stream()
        .filter(database -> !owner.name().equals(database.owner()))
        .map(database -> change(database, owner.name()))
        .toList();
  }

  private Drift change(Actual.Owned database, String owner) {
    String subject = Comparison.OWNER_OF + database.name();
    String now = Objects.toString(database.owner(), "a SID with no login");
    String caution = null;
    if (!database.writable()) {
      caution = "The database is read-only or not online.";
    } else if (database.trustworthy()) {
      caution =
          "It is TRUSTWORTHY, so its db_owner members would gain the owner's rights. A DBA can send set-owner.";
    } else if (usedFor(now, Login.Purpose.DEPLOY, Login.Purpose.ADMIN)
        && actual.logins().stream()
            .noneMatch(login -> login.sysadmin() && login.name().equals(now))) {
      caution =
          "The desk gets in as its owner. Send set-owner, and then give that login a user there.";
    }
    return caution == null
        ? Drift.mended(
            subject,
            owner,
            now,
            null,
            Drift.Remedy.of(
                "ALTER AUTHORIZATION ON DATABASE::"
                    + Quote.name(database.name())
                    + " TO "
                    + Quote.name(owner)
                    + ";"))
        : Drift.of(subject, owner, now, Drift.Fix.MANUAL, caution);
  }

  private boolean usedFor(String name, Login.Purpose... purposes) {
    return Stream.of(purposes)
        .flatMap(purpose -> Stream.ofNullable(desk.get(purpose)))
        .anyMatch(login -> login.user().equalsIgnoreCase(name));
  }
}
