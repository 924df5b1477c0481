package dev.dbadesk.verifier.folder;

import dev.dbadesk.catalog.backups.BackupFolder;
import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RestoreFolderPayload;
import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.restoreplan.Chain;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.verifier.engine.Job;
import dev.dbadesk.verifier.engine.Placement;
import dev.dbadesk.verifier.engine.RestorePlan;
import dev.dbadesk.verifier.engine.Source;
import dev.dbadesk.verifier.engine.Target;
import dev.dbadesk.verifier.engine.Work;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Restores each database that a folder has backups of, unless that has been done. */
record FolderJob(
    RestoreFolderPayload payload,
    BackupFolder folder,
    Target target,
    String tag,
    Map<String, Placed> placed)
    implements Job {
  private static final int MAX_NAMED = 5;

  @Override
  public List<String> databases() {
    return payload.databases().isEmpty()
        ? folder.databases()
        : Source.spelledAs(folder.databases(), payload.databases());
  }

  @Override
  public Optional<Source> source() {
    return Optional.empty();
  }

  @Override
  public List<String> preview(String database, Session session)
      throws Refusal, SQLException, InterruptedException {
    return plan(database, session).preview(session, List.of());
  }

  @Override
  public Verdict carryOut(Work work)
      throws Refusal, SQLException, IOException, InterruptedException {
    Placement placement = plan(work.database(), work.session());
    RestorePlan plan = placement.plan();
    placement.carryOut(
        work,
        () ->
            work.run()
                .write(
                    transaction ->
                        new Placed(tag, Placed.identityOf(plan.chain()), plan.firstFile())
                            .store(transaction, target.instance(), work.database())));
    return new Verdict(RestoreOutcome.RESTORED, "Restored to " + plan.chain().reaches() + ".");
  }

  private Placement plan(String database, Session session) throws Refusal, SQLException {
    Source.requireUserDatabase(database);
    Chain chain = folder.chain(database, payload.restoreTo(), target.facts().offset());
    DatabaseInfo old = DatabaseInfo.named(session, database).orElse(null);
    if (old != null && isDone(old, chain)) {
      throw new Refusal(
          RestoreOutcome.ALREADY_RESTORED, "It has already been restored from these backups.");
    }
    if (old != null && !payload.replace()) {
      throw new Refusal(
          old.name()
              + " already exists on the target, and was left alone. Give replace to restore over it.");
    }
    return Placement.plan(
        target, session, database, chain, old, payload.dropFirst(), Target.Options.PLAIN);
  }

  /** A new tag with {@code replace} asks for it afresh. */
  private boolean isDone(DatabaseInfo present, Chain chain) {
    Placed earlier = placed.get(DatabaseInfo.key(present.name()));
    return earlier != null
        && present.isOnline()
        && present.hasFile(earlier.firstFile())
        && earlier.chain().equals(Placed.identityOf(chain))
        && (!payload.replace() || earlier.tag().equalsIgnoreCase(tag));
  }

  /** An unreadable file may be a database's latest backup, so it cannot end in success. */
  @Override
  public Ending conclude(Ending bySteps) {
    List<String> files =
        Stream.concat(folder.unreadable().stream(), folder.passedOver().stream()).toList();
    String passedOver =
        files.isEmpty()
            ? ""
            : " Files passed over (%d): %s."
                .formatted(
                    files.size(),
                    files.stream().limit(MAX_NAMED).collect(Collectors.joining("; ")));
    return new Ending(
        folder.unreadable().isEmpty() ? bySteps.status() : RequestStatus.FAILED,
        bySteps.message() + passedOver);
  }
}
