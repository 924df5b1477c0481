package dev.dbadesk.executor.query;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.QueryPolicy;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.QueryPayload;
import dev.dbadesk.executor.plan.Planner;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;

/** Makes a run's checks for a preview, and gives the terms on which the query would run. */
@Singleton
class QueryPlanner implements Planner {
  private record Terms(
      String login,
      int maxRows,
      long maxBytes,
      long timeoutSeconds,
      long keepSeconds,
      boolean mailFile,
      List<QueryPolicy.Column> columns) {}

  @Override
  public String kind() {
    return QueryPayload.KIND;
  }

  @Override
  public Object plan(Payload payload, Instance target) throws Refusal, SQLException {
    ReadLogin.open(target, ((QueryPayload) payload).database()).close();
    QueryPolicy policy = target.environment().change().queries();
    return new Terms(
        ReadLogin.of(target).user(),
        policy.maxRows(),
        policy.maxBytes(),
        policy.timeout().toSeconds(),
        policy.keep().toSeconds(),
        policy.mailFile(),
        policy.columns());
  }
}
