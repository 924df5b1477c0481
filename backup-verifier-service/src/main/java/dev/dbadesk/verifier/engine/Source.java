package dev.dbadesk.verifier.engine;

import dev.dbadesk.catalog.backups.SourceHistory;
import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.ServerFacts;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.events.RestoreTo;
import dev.dbadesk.restoreplan.Chain;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instance that a request takes its backups from. */
public record Source(
    Instance instance, ServerFacts facts, List<DatabaseInfo> databases, SourceHistory history) {
  public static Source open(String name, Job.Context context) throws Refusal, SQLException {
    Estate estate = context.estate();
    Instance instance =
        estate.instance(name).orElseThrow(() -> new Refusal(name + " is no longer in the estate."));
    try (Session session = Admin.open(instance)) {
      ServerFacts facts = ServerFacts.read(session);
      if (instance.environment().production()
          && facts.name().equalsIgnoreCase(context.target().facts().name())) {
        throw new Refusal(
            "%s and the production instance %s are both the server %s. Nothing is restored on production."
                .formatted(context.target().instance(), instance, facts.name()));
      }
      List<Instance> replicas = SourceHistory.replicasOf(estate, instance);
      return new Source(
          instance,
          facts,
          DatabaseInfo.all(session).stream().filter(DatabaseInfo::isUsers).toList(),
          new SourceHistory(replicas, facts, context.target().instance().restores().backupPaths()));
    }
  }

  public List<String> names() {
    return databases.stream().map(DatabaseInfo::name).toList();
  }

  /** Those named, each once and as the source spells it, or else all. */
  public List<String> choose(List<String> named) {
    return named.isEmpty() ? names() : spelledAs(names(), named);
  }

  public static List<String> spelledAs(List<String> known, List<String> named) {
    return named.stream()
        .map(
            name ->
                known.contains(name)
                    ? name
                    : known.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name))
        .distinct()
        .toList();
  }

  /** The backups that restore a user database to the point. */
  public Chain chain(String database, @Nullable RestoreTo to) throws Refusal, SQLException {
    requireUserDatabase(database);
    try {
      return history.chain(database, to);
    } catch (Refusal refusal) {
      if (names().contains(database)) {
        throw refusal;
      }
      throw new Refusal(
          refusal.outcome(),
          instance
              + " has no database "
              + database
              + "."
              + NearNames.hint(database, names())
              + " "
              + refusal.getMessage());
    }
  }

  public static void requireUserDatabase(String database) throws Refusal {
    if (DatabaseInfo.isSystem(database) || database.startsWith(DatabaseInfo.DESK_PREFIX)) {
      throw new Refusal(
          RestoreOutcome.SKIPPED,
          database + " is a system database or one of the desk's own, which are never restored.");
    }
  }
}
