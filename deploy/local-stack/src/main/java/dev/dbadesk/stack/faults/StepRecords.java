package dev.dbadesk.stack.faults;

import dev.dbadesk.stack.LocalStack;
import dev.dbadesk.stack.servers.Sql;
import java.sql.Connection;
import java.sql.SQLException;

/**
 * The safeguard that a step is recorded as started before it runs. The services have no switch for
 * it: it is defeated from outside, in the database of a stack that is about to be thrown away.
 */
public final class StepRecords {
  private StepRecords() {}

  /** From now on, PostgreSQL silently drops what the executor records of its steps. */
  public static void discard(LocalStack temporary) throws SQLException {
    try (Connection postgres = temporary.info().postgres().connect()) {
      Sql.execute(
          postgres,
          "CREATE FUNCTION executor.discard() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'",
          "CREATE TRIGGER discard BEFORE INSERT ON executor.step_change FOR EACH ROW EXECUTE FUNCTION executor.discard()");
    }
  }
}
