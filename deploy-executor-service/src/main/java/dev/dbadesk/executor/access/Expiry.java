package dev.dbadesk.executor.access;

import dev.dbadesk.catalog.access.Scopes;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.executor.followup.Due;
import dev.dbadesk.executor.followup.FollowUpAction;
import dev.dbadesk.sqlserver.Session;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import org.jdbi.v3.core.Jdbi;

/** The follow-up of a request whose access expires. */
@Singleton
class Expiry implements FollowUpAction {
  private final Jdbi jdbi;

  Expiry(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  @Override
  public String kind() {
    return CloneAccessPayload.KIND;
  }

  @Override
  public String perform(Due due, Session admin) throws Refusal, SQLException {
    if (!Scopes.seesEverything(admin)) {
      throw new Refusal(
          "The admin login is no longer a sysadmin, so it cannot see what to take back.");
    }
    return new TakingBack(
            due.requestId(), admin, new Ledger(jdbi, due.request().target(), due.data()))
        .run();
  }
}
