package dev.dbadesk.executor.tables;

import dev.dbadesk.events.StepError;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.Output;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Carries out a plan up to its commit, and leaves the transaction open. */
final class Transfer {
  private static final int CONSTRAINT_CONFLICT = 547;
  private static final String MEND = " Copy the related tables together, with filters that agree.";

  /** Why it stopped, and at which step. */
  record Failure(int position, StepError error) {}

  private final Run run;
  private final CopyPlan plan;
  private final Session source;
  private final Session target;
  private final Map<Copy, Long> rows = new LinkedHashMap<>();
  private Copy current;

  Transfer(Run run, Sources.Ready ready, Session target) {
    this.run = run;
    this.plan = ready.plan();
    this.source = ready.reader();
    this.target = target;
    this.current = plan.copies().get(0);
  }

  Optional<Failure> run() {
    try {
      // This confirms the lease, now that the target's lock is held.
      run.steps().start(current.position());
      readAtOneMoment();
      target.execute(CopyPlan.BEGIN);
      send(plan.opening());
      Map<ForeignKey, Long> orphans = new HashMap<>();
      for (ForeignKey key : plan.unproved()) {
        orphans.put(key, number(key.countOrphans()));
      }
      for (Copy copy : plan.childrenFirst()) {
        current = copy;
        send(List.of(copy.delete()));
      }
      for (Copy copy : plan.copies()) {
        load(copy);
      }
      source.close();
      checkKeys(orphans);
      Receipts.write(target, run.dispatch().requestId(), rows);
      send(plan.closing());
      return Optional.empty();
    } catch (SQLException e) {
      StepError error = SafeError.of(e);
      String text =
          run.log().clean(error.message()) + (e.getErrorCode() == CONSTRAINT_CONFLICT ? MEND : "");
      return Optional.of(
          new Failure(current.position(), new StepError(error.number(), text, null, null)));
    }
  }

  /** Each step's row count. */
  Map<Integer, Long> counts() {
    Map<Integer, Long> counts = new HashMap<>();
    rows.forEach((copy, count) -> counts.put(copy.position(), count));
    return counts;
  }

  private void readAtOneMoment() throws SQLException {
    if (source
        .ask(
            "SELECT snapshot_isolation_state AS answer FROM sys.databases WHERE database_id = DB_ID();")
        .equals(Optional.of(1))) {
      source.execute("SET TRANSACTION ISOLATION LEVEL SNAPSHOT; BEGIN TRANSACTION;");
    } else {
      run.log()
          .note(
              "The source does not allow snapshot isolation, so each table is read as it is at its turn.");
    }
  }

  private void load(Copy copy) throws SQLException {
    current = copy;
    run.handOverIfAsked();
    if (!rows.isEmpty()) {
      run.steps().start(copy.position());
    }
    BulkLoad.run(copy, source, target);
    long count = number(copy.count());
    rows.put(copy, count);
    send(copy.reseed().stream().toList());
    run.steps().note(run.steps().get(copy.position()).timed(Instant.now()));
    run.log()
        .note("Rows loaded into %s, not yet committed: %d.".formatted(copy.to().name(), count));
  }

  private void checkKeys(Map<ForeignKey, Long> orphansBefore) throws SQLException {
    for (ForeignKey key : plan.suspended()) {
      current = plan.parentOf(key);
      send(List.of(key.resume()));
    }
    for (ForeignKey key : plan.unproved()) {
      current = plan.parentOf(key);
      long before = orphansBefore.getOrDefault(key, 0L);
      long after = number(key.countOrphans());
      String finding =
          "Rows of %s that refer to nothing in %s by %s: %d before the copy, %d after."
              .formatted(key.child(), key.parent(), key.name(), before, after);
      if (after > before) {
        throw new SQLException(finding + MEND);
      }
      run.log().note(finding);
    }
  }

  private void send(List<String> statements) throws SQLException {
    for (String statement : statements) {
      target.executeLong(statement, Output.NONE);
    }
  }

  private long number(String query) throws SQLException {
    List<Long> answer = new ArrayList<>();
    target.executeLong(
        query,
        new Output() {
          @Override
          public void row(java.sql.ResultSet row) throws SQLException {
            answer.add(row.getLong(1));
          }
        });
    return answer.get(0);
  }
}
