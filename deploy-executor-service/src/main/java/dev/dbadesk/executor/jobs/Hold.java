package dev.dbadesk.executor.jobs;

import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/**
 * One window's claim on one job. Holds are read and written only under the target's follow-up lock.
 *
 * @param wasEnabled its state before the first of the windows that overlap
 * @param shared whether another window holds it too
 */
record Hold(UUID jobId, String name, boolean wasEnabled, boolean shared) {
  static void take(Handle transaction, String instance, UUID requestId, List<AgentJob> jobs) {
    for (AgentJob job : jobs) {
      transaction.execute(
          """
          INSERT INTO job_hold (instance, job_id, request_id, name, was_enabled)
          VALUES (?, ?, ?, ?, coalesce((SELECT bool_or(was_enabled) FROM job_hold WHERE instance = ? AND job_id = ?), ?))
          ON CONFLICT DO NOTHING
          """,
          instance,
          job.id(),
          requestId,
          job.name(),
          instance,
          job.id(),
          job.enabled());
    }
  }

  static List<Hold> of(Handle handle, UUID requestId) {
    return handle
        .select(
            """
        SELECT job_id, name, was_enabled, EXISTS (
          SELECT FROM job_hold other
          WHERE other.instance = own.instance AND other.job_id = own.job_id AND other.request_id <> own.request_id)
        FROM job_hold own WHERE request_id = ? ORDER BY name, job_id
        """,
            requestId)
        .map(
            (row, context) ->
                new Hold(
                    row.getObject(1, UUID.class),
                    row.getString(2),
                    row.getBoolean(3),
                    row.getBoolean(4)))
        .list();
  }

  /**
   * Releases it only if another window still holds the job. A worker whose session was cut has lost
   * the lock without knowing, so what it read may be out of date.
   */
  boolean leaveToOthers(Handle handle, UUID requestId) {
    return handle.execute(
            """
        DELETE FROM job_hold own WHERE request_id = ? AND job_id = ? AND EXISTS (
          SELECT FROM job_hold other
          WHERE other.instance = own.instance AND other.job_id = own.job_id AND other.request_id <> own.request_id
          FOR UPDATE)
        """,
            requestId,
            jobId)
        == 1;
  }

  void release(Handle handle, UUID requestId) {
    handle.execute("DELETE FROM job_hold WHERE request_id = ? AND job_id = ?", requestId, jobId);
  }
}
