package dev.dbadesk.executor.deploy;

import dev.dbadesk.events.Change;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.RollbackPayload;
import dev.dbadesk.events.VersionChanged;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Optional;

/** Appends to DB_VERSION once a request's scripts have all run, and tells of it. */
@Singleton
class Versions {
  private static final int MAX_TRIES = 3;

  /** The version to append, if any. */
  @FunctionalInterface
  private interface Choice {
    Optional<String> of(VersionTable table) throws SQLException;
  }

  private final Outbox outbox;

  Versions(Outbox outbox) {
    this.outbox = outbox;
  }

  Ending install(Site site, String version, Ending success) {
    RequestSummary request = site.run().dispatch().request();
    String description =
        Optional.ofNullable(request.change()).map(Change::description).orElse(request.tag());
    return change(site, table -> Optional.of(version), description, success);
  }

  /** Goes back to the version before the tag's, unless a later release has set another since. */
  Ending revert(Site site, String tag, String version, Ending success) {
    return change(
        site,
        table -> VersionTable.same(table.current(), version) ? table.before(tag) : Optional.empty(),
        "Rollback of " + tag,
        success);
  }

  private Ending change(Site site, Choice choice, String description, Ending success) {
    for (int tries = 1; ; tries++) {
      try {
        return new Ending(
            success.status(),
            success.message()
                + append(site, choice, description)
                    .map(entry -> announce(site, entry))
                    .orElse(" DB_VERSION was left as it is."));
      } catch (SQLException | TargetUnavailableException e) {
        if (tries == MAX_TRIES
            || e instanceof ServerException
            || e instanceof TargetUnavailableException) {
          return Ending.failed(
              "Every script ran, but DB_VERSION could not be written: "
                  + e.getMessage()
                  + " Mend that and send the tag again, which runs none of them twice.");
        }
      }
    }
  }

  private static Optional<VersionTable.Entry> append(Site site, Choice choice, String description)
      throws SQLException, TargetUnavailableException {
    RequestDispatched dispatch = site.run().dispatch();
    VersionTable table = new VersionTable(site.enterAfresh());
    // Holding the lock, it confirms the lease, as a step does before it runs.
    site.run().write(transaction -> {});
    site.journal().ensure(table.session());
    table.ensure();
    if (table.appendedBy(dispatch).isEmpty()) {
      Optional<String> version = choice.of(table);
      if (version.isPresent()) {
        table.append(dispatch, version.get(), description);
      }
    }
    return table.appendedBy(dispatch);
  }

  /** A repeat after a crash is the same event, which consumers read once. */
  private String announce(Site site, VersionTable.Entry entry) {
    RequestDispatched dispatch = site.run().dispatch();
    RequestSummary request = dispatch.request();
    boolean rollback = dispatch.payload() instanceof RollbackPayload;
    String version =
        rollback && VersionTable.same(entry.version(), VersionTable.NONE) ? null : entry.version();
    site.run()
        .write(
            transaction ->
                outbox.publish(
                    transaction,
                    new VersionChanged(
                        dispatch.requestId(),
                        request.tag(),
                        request.target(),
                        request.environment(),
                        site.database(),
                        version,
                        rollback,
                        entry.at())));
    return version == null
        ? " The database has no version now."
        : " The database is at version " + version + ".";
  }
}
