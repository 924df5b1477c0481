package dev.dbadesk.executor.followup;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.sqlserver.Session;
import java.io.IOException;
import java.sql.SQLException;

/** What one kind of request does when its follow-up falls due. */
public interface FollowUpAction {
  /** The kind of request. */
  String kind();

  /**
   * Does whatever is left of the work, and says in a sentence or two what came of it. It is called
   * again after an exception or a crash, and the change to be undone may never have been made.
   *
   * @param admin in master, and holding the lock of {@link FollowUps#lock}
   */
  String perform(Due due, Session admin) throws Refusal, SQLException, IOException;
}
