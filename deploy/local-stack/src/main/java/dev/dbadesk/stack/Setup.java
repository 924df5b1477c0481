package dev.dbadesk.stack;

import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.services.Service;
import java.io.IOException;
import java.util.Map;

/** What the services work on: the samples, or a team's own servers. Making one checks it. */
interface Setup {
  /** Starts its own servers, while Kafka and PostgreSQL start. */
  default void start() throws Exception {}

  /** Called once the services are ready. */
  default void finish(StackInfo info) throws IOException {}

  /** A service's estate, tokens, mail and the like. */
  Map<String, String> variables(Service service);

  Offer offer();

  /** Its part of stack.json. A folder that it does not have is empty. */
  record Offer(
      Map<String, String> tokens,
      Map<String, JdbcLogin> instances,
      String dropDir,
      String scriptRoot,
      String backupDir,
      String mailDir) {}
}
