package dev.dbadesk.executor.access;

import dev.dbadesk.catalog.access.Claim;
import dev.dbadesk.catalog.access.ClonePlan;
import dev.dbadesk.catalog.access.Cloning;
import dev.dbadesk.catalog.access.Logins;
import dev.dbadesk.catalog.access.Scopes;
import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.events.Payload;
import dev.dbadesk.executor.followup.FollowUps;
import dev.dbadesk.executor.plan.Planner;
import dev.dbadesk.service.Problem;
import dev.dbadesk.sqlserver.Session;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Jdbi;

/** Reads what two logins hold, and plans the statements that give one what the other has. */
@Singleton
class ClonePlanner implements Planner {
  /** SQL logins, and the accounts and groups of Windows and of Entra. */
  private static final Set<String> PEOPLE = Set.of("S", "U", "G", "E", "X");

  private final Jdbi jdbi;

  ClonePlanner(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  @Override
  public String kind() {
    return CloneAccessPayload.KIND;
  }

  @Override
  public ClonePlan plan(Payload payload, Instance target) throws Refusal, SQLException {
    CloneAccessPayload asked = (CloneAccessPayload) payload;
    // Under the lock, the claims and the server agree.
    try (Session admin = FollowUps.lock(target, kind())) {
      Receivers.requireSysadmin(admin, target);
      Logins logins = Logins.read(admin);
      Logins.Entry from =
          logins
              .named(asked.from())
              .orElseThrow(
                  () ->
                      new Refusal(target + " has no login " + asked.from() + ". Check from.")
                          .about("from"));
      Logins.Entry to = receiver(admin, logins, asked.to());
      Optional<String> barred = Receivers.barred(admin, target, to.name(), to.sid());
      if (barred.isPresent()) {
        throw Problem.forbidden(barred.get()).about("to");
      }
      if (from.sid().equals(to.sid())) {
        throw new Refusal("from and to are the same login. Name two.").about("to");
      }
      Cloning.Party receiver = party(target, to);
      Cloning cloning = new Cloning(party(target, from), receiver);
      if (receiver.claims().all().stream().anyMatch(Claim::temporary)) {
        cloning.note(
            to.name()
                + " has temporary access. A statement for something that is still in place when this runs is not sent.");
      }
      cloning.add(Scopes.read(admin, null));
      addDatabases(admin, cloning, asked.databases());
      return cloning.plan();
    } catch (IllegalArgumentException unsendable) {
      throw new Refusal(
          "A login, role or object involved has a name that the desk cannot send to SQL Server. Ask a DBA.");
    }
  }

  private static Logins.Entry receiver(Session admin, Logins logins, String name)
      throws Refusal, SQLException {
    Optional<Logins.Entry> existing = logins.named(name);
    if (existing.isPresent()) {
      return existing.get();
    }
    if (!name.contains("\\")) {
      return new Logins.Entry(name, "", "S");
    }
    String sid = Scopes.sidOf(admin, name);
    if (sid.isEmpty()) {
      throw new Refusal("Windows knows no account " + name + ". Write it as DOMAIN\\name.")
          .about("to");
    }
    return logins.withSid(sid).orElse(new Logins.Entry(name, sid, "U"));
  }

  private Cloning.Party party(Instance target, Logins.Entry login) throws Refusal {
    if (!PEOPLE.contains(login.type())) {
      throw new Refusal(
          login.name() + " stands for a certificate or a key. Name a login that can connect.");
    }
    return new Cloning.Party(
        login.name(),
        login.sid(),
        login.type(),
        new Ledger(jdbi, target.name(), login.sid()).read());
  }

  private static void addDatabases(Session admin, Cloning cloning, List<String> named)
      throws Refusal, SQLException {
    Set<String> wanted = new HashSet<>();
    List<Scopes.Entry> all = Scopes.databases(admin);
    for (String name : named) {
      String exact = DatabaseInfo.named(admin, name).map(DatabaseInfo::name).orElse("");
      if (all.stream().noneMatch(entry -> entry.name().equals(exact) && entry.writable())) {
        throw new Refusal(
                "There is no database "
                    + name
                    + " that is online and can be changed. Check databases.")
            .about("databases");
      }
      wanted.add(exact);
    }
    for (Scopes.Entry entry : all) {
      if (named.isEmpty() && !entry.writable()) {
        cloning.note(entry.name() + " is not online or is read-only, so nothing there is copied.");
      } else if (named.isEmpty() || wanted.contains(entry.name())) {
        cloning.add(Scopes.read(admin, entry.name()));
      }
    }
  }
}
