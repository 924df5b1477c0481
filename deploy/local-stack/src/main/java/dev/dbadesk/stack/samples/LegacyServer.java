package dev.dbadesk.stack.samples;

import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The badly kept instance, on which the checks have something to find. */
public final class LegacyServer {
  public static final String NAME = "legacy-1";

  private final Home home;
  private final SandboxInstance sandbox;
  private final JdbcLogin sysadmin;

  public LegacyServer(Home home, SandboxInstance sandbox, JdbcLogin sysadmin) {
    this.home = home;
    this.sandbox = sandbox;
    this.sysadmin = sysadmin;
  }

  /** Its keys in the estate. */
  public static Map<String, Object> settings(Home home) {
    Map<String, Object> settings = new TreeMap<>();
    settings.put(
        "baseline",
        Map.of(
            "maxMemory",
            "8 GB",
            "maxdop",
            4,
            "optimizeForAdHoc",
            true,
            "traceFlags",
            List.of(3226),
            "folders",
            Map.of("data", "/srv/mssql/data")));
    return settings;
  }

  /** Runs at each start, since a sandbox forgets some of what it is told. */
  public void neglect() throws IOException, SQLException {
    try (Connection server = sysadmin.connect()) {
      for (Fault fault : faults()) {
        Sql.execute(server, "USE master");
        fault.cause(home, sandbox, server);
      }
    }
  }

  private static List<Fault> faults() {
    return List.of(SampleJobsAndLogs::cause, SampleBrokenChain::cause, SampleHealth::cause);
  }

  /** Something wrong with a server. Causing it again changes nothing. */
  private interface Fault {
    void cause(Home home, SandboxInstance sandbox, Connection server)
        throws IOException, SQLException;
  }
}
