package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.BuiltInEstate;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** One run of the benchmark. */
public final class Bench {
  private static final int REQUESTS = 100;
  private static final int DROP_FILES = 20;
  private static final int SCRIPTS = 1000;
  private static final int WARM_UP_REQUESTS = 20;
  private static final int WARM_UP_SCRIPTS = 200;

  private final BenchTarget target;
  private final boolean onSandbox;

  public Bench(StackInfo stack, @Nullable JdbcLogin external) {
    this.onSandbox = external == null;
    this.target =
        new BenchTarget(
            onSandbox ? "qa-1" : BuiltInEstate.EXTERNAL_INSTANCE,
            external == null ? stack.instance("qa-1") : external,
            DeskClient.of(stack.url(), stack.token(Role.DBA)),
            Path.of(stack.scriptRoot()),
            Path.of(stack.dropDir()));
  }

  public BenchReport run() throws IOException, SQLException {
    StartLatency latency = new StartLatency(target);
    System.out.println("Warming up");
    latency.byRest(WARM_UP_REQUESTS);
    latency.byDropFile(1);
    deploy(WARM_UP_SCRIPTS);
    String warmUp =
        "%d requests, one drop file, and %d scripts each way"
            .formatted(WARM_UP_REQUESTS, WARM_UP_SCRIPTS);
    System.out.println("Measuring");
    return new BenchReport(
        engine(),
        Runtime.getRuntime().availableProcessors(),
        warmUp,
        latency.byRest(REQUESTS),
        latency.byDropFile(DROP_FILES),
        deploy(SCRIPTS));
  }

  private BenchReport.Deploy deploy(int count) throws IOException, SQLException {
    ManyScripts scripts = new ManyScripts(target, count);
    double bare = scripts.throughBareJdbc();
    return new BenchReport.Deploy(
        count, scripts.throughDesk("none"), scripts.throughDesk("per-script"), null, bare);
  }

  private String engine() throws SQLException {
    if (onSandbox) {
      return "the DBA Desk sandbox (a stand-in, not SQL Server)";
    }
    try (Connection connection = target.login().connect()) {
      return Sql.column(connection, "SELECT @@VERSION").get(0).replaceAll("\\s+", " ").strip();
    }
  }
}
