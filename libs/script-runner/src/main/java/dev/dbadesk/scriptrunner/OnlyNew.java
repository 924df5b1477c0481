package dev.dbadesk.scriptrunner;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.Release;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.scriptrunner.history.History;
import dev.dbadesk.scriptrunner.history.Migration;
import dev.dbadesk.scriptrunner.history.Selector;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds which scripts of a release a database has yet to get. */
public final class OnlyNew {
  private OnlyNew() {}

  /** Reads the history in the session's current database, and changes nothing. */
  public static Selection select(
      Session session, Release release, Manifest manifest, DeployPayload payload, String tag)
      throws SQLException {
    List<Migration> migrations = new ArrayList<>();
    for (Manifest.Script script : manifest.scripts()) {
      migrations.add(Migration.read(migrations.size(), script, release.open(script.file())));
    }
    return new Selector(migrations, History.read(session), requireNonNull(payload.onlyNew()), tag)
        .select(Set.copyOf(requireNonNullElse(manifest.presumedApplied(), List.of())));
  }
}
