package dev.dbadesk.executor.followup;

import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.EndRequested;
import dev.dbadesk.events.FollowUpPlanned;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.runs.EndListener;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * Lets a request leave work for a later time, such as undoing its own change. A handler takes the
 * {@link #lock}, makes sure that nothing {@link #hasFallenDue}, calls {@link #leave}, and only then
 * makes its change, on the locked session.
 */
@Singleton
public class FollowUps implements EndListener {
  private static final String LOCK =
      """
      DECLARE @result int;
      EXEC @result = sys.sp_getapplock @Resource = %s, @LockMode = 'Exclusive', @LockOwner = 'Session', @LockTimeout = 120000;
      SELECT @result AS answer;
      """;

  private final Jdbi jdbi;
  private final Outbox outbox;
  private final Provider<FollowUpWorker> worker;

  FollowUps(Jdbi jdbi, Outbox outbox, Provider<FollowUpWorker> worker) {
    this.worker = worker;
    this.jdbi = jdbi;
    this.outbox = outbox;
  }

  /**
   * An admin session that, until it is closed, keeps every other request and follow-up of this kind
   * off the instance. The lock is not the one that deployments hold, so it waits for none of them.
   */
  public static Session lock(Instance target, String kind) throws Refusal, SQLException {
    Session admin = Admin.open(target);
    try {
      if (admin.ask(LOCK.formatted(Quote.text("dbadesk-follow-up:" + kind))).orElse(-1) < 0) {
        throw new Refusal(
            "Could not take the desk's lock for "
                + kind
                + " on "
                + target
                + ". Look for another DBA Desk session there.");
      }
      return admin;
    } catch (Refusal | SQLException e) {
      admin.close();
      throw e;
    }
  }

  /**
   * Durably leaves the request's one follow-up. A later call replaces only its data.
   *
   * @param what the work, as people will read it: {@code Enable the paused jobs again}
   */
  public void leave(Run run, Instant dueAt, String what, String data) {
    run.write(
        transaction ->
            FollowUpTable.add(transaction, run.dispatch(), dueAt, what, data)
                .ifPresent(due -> announce(transaction, due)));
  }

  /** What any worker has left for this request. */
  public Optional<Due> of(Run run) {
    return jdbi.withHandle(handle -> FollowUpTable.find(handle, run.dispatch().requestId()));
  }

  /** If so, the follow-up may have run, and nothing would undo a change made now. */
  public boolean hasFallenDue(Run run) {
    return jdbi.withHandle(
        handle -> FollowUpTable.hasFallenDue(handle, run.dispatch().requestId()));
  }

  /** Makes the follow-up due now, if there is one, as when its request fails or is cancelled. */
  public void bringForward(Run run) {
    run.write(
        transaction ->
            bringForward(transaction, run.dispatch().requestId(), run.cancelledBy().orElse(null)));
  }

  private void bringForward(Handle transaction, UUID id, @Nullable String by) {
    FollowUpTable.bringForward(transaction, id, by).ifPresent(due -> announce(transaction, due));
  }

  @Override
  public void end(Handle transaction, EndRequested asked) {
    bringForward(transaction, asked.requestId(), asked.by());
  }

  private void announce(Handle transaction, Due due) {
    outbox.publish(transaction, new FollowUpPlanned(due.requestId(), due.request(), due.state()));
    transaction.afterCommit(worker.get()::wake);
  }
}
