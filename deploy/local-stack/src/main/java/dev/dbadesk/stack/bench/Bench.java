package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.BuiltInEstate;
import dev.dbadesk.stack.LocalStack;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** One run of the benchmark. */
public final class Bench {
  private static final int REQUESTS = 100;
  private static final int DROP_FILES = 20;
  private static final int SCRIPTS = 1000;
  private static final int DATABASES = 500;
  private static final int WARM_UP_REQUESTS = 20;
  private static final int WARM_UP_SCRIPTS = 200;
  private static final int WARM_UP_DATABASES = 20;

  /** What can be measured alone. */
  public enum Part {
    LATENCY,
    SCRIPTS,
    PLANNING,
    RESTORES,
    FLEET,
    LISTS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final LocalStack stack;
  private final BenchTarget target;
  private final boolean onSandbox;

  public Bench(LocalStack stack, @Nullable JdbcLogin external) {
    StackInfo info = stack.info();
    this.stack = stack;
    this.onSandbox = external == null;
    this.target =
        new BenchTarget(
            onSandbox ? "qa-1" : BuiltInEstate.EXTERNAL_INSTANCE,
            external == null ? info.instance("qa-1") : external,
            DeskClient.of(info.url(), info.token(Role.DBA)),
            Path.of(info.scriptRoot()),
            Path.of(info.dropDir()));
  }

  /** Measures the parts that need the stack, and reports them with the planning, if any. */
  public BenchReport run(Set<Part> parts, @Nullable Planning planning, BenchFleet fleet)
      throws IOException, SQLException, InterruptedException, ExecutionException {
    StartLatency latency = new StartLatency(target);
    List<String> warmUp = new ArrayList<>();
    System.out.println("Warming up");
    if (parts.contains(Part.LATENCY)) {
      latency.byRest(WARM_UP_REQUESTS);
      latency.byDropFile(1);
      warmUp.add(WARM_UP_REQUESTS + " requests, one drop file");
    }
    if (parts.contains(Part.SCRIPTS)) {
      deploy(WARM_UP_SCRIPTS);
      warmUp.add(WARM_UP_SCRIPTS + " scripts each way");
    }
    if (parts.contains(Part.RESTORES)) {
      new ManyRestores(stack).measure("WarmUp", WARM_UP_DATABASES);
      warmUp.add(WARM_UP_DATABASES + " restores");
    }
    if (parts.contains(Part.FLEET)) {
      warmUp.add("a sweep of " + BenchFleet.Size.WARM_UP.instances + " instances");
    }
    if (parts.contains(Part.LISTS)) {
      warmUp.add(Lists.WARM_UP_CALLS + " calls of each list");
    }
    System.out.println("Measuring");
    return new BenchReport(
        engine(),
        Runtime.getRuntime().availableProcessors(),
        String.join(", ", warmUp),
        parts.contains(Part.LATENCY) ? latency.byRest(REQUESTS) : null,
        parts.contains(Part.LATENCY) ? latency.byDropFile(DROP_FILES) : null,
        parts.contains(Part.SCRIPTS) ? deploy(SCRIPTS) : null,
        planning,
        parts.contains(Part.RESTORES) ? new ManyRestores(stack).measure("Bench", DATABASES) : null,
        parts.contains(Part.FLEET) ? new Sweeps(stack, fleet).measure() : null,
        parts.contains(Part.LISTS) ? Lists.measure(stack.info()) : null);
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
