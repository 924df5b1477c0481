package dev.dbadesk.executor.plan;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Payload;
import java.io.IOException;
import java.sql.SQLException;

/** Looks at a target for intake, which cannot log in to it, and changes nothing. */
public interface Planner {
  String kind();

  /**
   * What the request would do there, to be sent as JSON. A {@link Problem} or a {@link Refusal}
   * refuses it.
   */
  Object plan(Payload payload, Instance target) throws Refusal, SQLException, IOException;
}
