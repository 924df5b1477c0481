package dev.dbadesk.executor.jobs;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** An Agent job. It is known by its id, as its name can change. */
record AgentJob(UUID id, String name, boolean enabled) {
  static Map<UUID, AgentJob> all(Session admin) throws SQLException {
    Map<UUID, AgentJob> jobs = new LinkedHashMap<>();
    admin
        .query(
            SqlText.of("agent-jobs"),
            row ->
                new AgentJob(
                    UUID.fromString(row.getString("job_id")),
                    row.getString("name"),
                    row.getInt("enabled") != 0))
        .forEach(job -> jobs.put(job.id(), job));
    return jobs;
  }

  static Set<UUID> running(Session admin) throws SQLException {
    return Set.copyOf(
        admin.query(
            SqlText.of("agent-jobs-running"), row -> UUID.fromString(row.getString("job_id"))));
  }

  /** A schedule can be shared with other jobs, so it is the job that is switched. */
  String switchStatement(boolean on) {
    return "EXEC msdb.dbo.sp_update_job @job_id = %s, @enabled = %s;"
        .formatted(Quote.text(id.toString().toUpperCase(Locale.ROOT)), on ? 1 : 0);
  }

  void switchTo(boolean on, Session admin) throws SQLException {
    admin.execute(switchStatement(on));
    AgentJob after = all(admin).get(id);
    if (after != null && after.enabled() != on) {
      throw new SQLException(
          "The server reported no error, but the job is still " + (on ? "disabled." : "enabled."));
    }
  }
}
