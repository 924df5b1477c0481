package dev.dbadesk.intake.change;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.RollbackPairs;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.events.GrowLogPayload;
import dev.dbadesk.events.PauseJobsPayload;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RefreshTablesPayload;
import dev.dbadesk.events.RestorePayload;
import dev.dbadesk.events.RollbackPayload;
import dev.dbadesk.events.SetOwnerPayload;
import dev.dbadesk.service.Wording;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way back from a request.
 *
 * @param scripts the release's rollback scripts
 * @param notUndone the scripts that those leave out, if there are any of those
 * @param restorePoints those taken so far
 * @param rollbacks the requests that were sent to undo it
 */
public record RollbackPlan(
    String summary,
    List<ChangeDocument.Script> scripts,
    List<String> notUndone,
    List<Point> restorePoints,
    List<ChangeDocument.Run> rollbacks) {

  /** The statements that put one database back as it was. */
  public record Point(String target, @Nullable String database, String statements) {}

  static String summary(
      Payload payload, int scripts, boolean pointAsked, boolean pointTaken, boolean ended) {
    if (payload instanceof RollbackPayload rollback) {
      return "There is no rollback plan. This request is itself the rollback of request "
          + rollback.of()
          + ".";
    }
    if (!payload.changesTarget()) {
      return "There is no rollback plan, and none is needed: it changes no existing database.";
    }
    if (payload instanceof PauseJobsPayload) {
      return "The desk puts the jobs back as they were when the window ends.";
    }
    if (payload instanceof CloneAccessPayload) {
      return "Access that is given for a time is taken back when it expires. Any other stays until a DBA revokes it.";
    }
    if (payload instanceof GrowLogPayload
        || payload instanceof SetOwnerPayload
        || payload instanceof RefreshTablesPayload) {
      return "There is no rollback plan: the desk does not undo this kind of request.";
    }
    if (payload instanceof RestorePayload) {
      return "There is no rollback plan. The desk keeps no copy of a database that it replaces.";
    }
    List<String> ways = new ArrayList<>();
    if (scripts > 0) {
      ways.add(
          "The release carries "
              + Wording.count(scripts, "rollback script")
              + ". A rollback request runs those for what was applied, in reverse.");
    }
    if (pointTaken) {
      ways.add(
          "A restore point was taken. Going back to it loses every later change to the database.");
    } else if (pointAsked) {
      ways.add(
          ended
              ? "A restore point was asked for, but none is on record."
              : "A restore point is taken just before the scripts run. Its statements appear here when the run stops.");
    }
    return ways.isEmpty()
        ? "There is no rollback plan: the release has no rollback scripts and no restore point."
        : String.join(" ", ways);
  }

  static List<String> notUndone(Manifest manifest) {
    RollbackPairs pairs = RollbackPairs.of(manifest.scripts(), manifest.rollbackScripts());
    return manifest.rollbackScripts().isEmpty() || pairs.ofTheWhole() != null
        ? List.of()
        : manifest.scripts().stream()
            .map(Manifest.Script::name)
            .filter(name -> !pairs.undoneBy().containsKey(name))
            .toList();
  }
}
