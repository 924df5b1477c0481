package dev.dbadesk.stack.bench;

import dev.dbadesk.stack.BuiltInEstate;
import dev.dbadesk.stack.LocalStack;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.bench.profile.Meter;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** One run of the benchmark. */
public final class Bench {
  private static final int REQUESTS = 100;
  private static final int DROP_FILES = 20;
  private static final int DATABASES = 500;
  private static final int WARM_UP_REQUESTS = 20;
  private static final int WARM_UP_DATABASES = 20;

  /**
   * What can be measured alone, in the order of running. The lists leave millions of rows, and
   * intake leaves a queue that takes minutes to run, so they come late.
   */
  public enum Part {
    PLANNING,
    LATENCY,
    SCRIPTS,
    SCALE,
    IDLE,
    TARGETS,
    RESTORES,
    FLEET,
    LISTS,
    INTAKE,
    MEMORY;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final LocalStack stack;
  private final BenchTarget target;
  private final boolean onSandbox;
  private final BenchFleet fleet;
  private final Meter meter;

  public Bench(
      LocalStack stack, @Nullable JdbcLogin external, BenchFleet fleet, @Nullable Path profiles) {
    StackInfo info = stack.info();
    this.stack = stack;
    this.onSandbox = external == null;
    this.fleet = fleet;
    this.meter = new Meter(stack, profiles);
    this.target =
        new BenchTarget(
            onSandbox ? "qa-1" : BuiltInEstate.EXTERNAL_INSTANCE,
            external == null ? info.instance("qa-1") : external,
            DeskClient.of(info.url(), info.token(Role.DBA)),
            Path.of(info.scriptRoot()),
            Path.of(info.dropDir()));
  }

  /**
   * Fills the report, and says whether every part could be finished. One that fails stops no other.
   */
  public boolean run(Set<Part> parts, BenchReport report) throws Exception {
    report.engine = engine();
    report.usage = meter.usages();
    for (Part part : parts.stream().sorted().toList()) {
      System.out.printf("%nMeasuring %s%n", part);
      try {
        measure(part, report);
      } catch (StackException | SQLException | UncheckedIOException | ExecutionException e) {
        report.failures.put(part.toString(), String.valueOf(e.getMessage()));
      }
      report.print(part, System.out);
    }
    return report.failures.isEmpty();
  }

  private void measure(Part part, BenchReport report) throws Exception {
    switch (part) {
      case PLANNING -> report.measurePlanning();
      case LATENCY -> {
        report.warmedUpWith(WARM_UP_REQUESTS + " requests, one drop file");
        StartLatency latency = new StartLatency(target);
        latency.byRest(WARM_UP_REQUESTS);
        latency.byDropFile(1);
        report.submission = meter.during("latency", () -> latency.byRest(REQUESTS));
        report.dropFile = meter.unrecorded("drop-files", () -> latency.byDropFile(DROP_FILES));
      }
      case SCRIPTS -> {
        report.warmedUpWith(ThreeWays.WARM_UP);
        report.deploy = ThreeWays.measure(target, meter);
      }
      case SCALE -> {
        report.warmedUpWith(Scale.WARM_UP);
        report.scale = Scale.measure(target, meter);
      }
      case IDLE -> report.idle = Idle.measure(meter);
      case TARGETS -> {
        report.warmedUpWith(ManyTargets.WARM_UP);
        report.targets = ManyTargets.measure(target, fleet, stack.home(), meter);
      }
      case RESTORES -> {
        report.warmedUpWith(WARM_UP_DATABASES + " restores");
        ManyRestores restores = new ManyRestores(stack);
        restores.measure("WarmUp", WARM_UP_DATABASES);
        report.restores = meter.during("restores", () -> restores.measure("Bench", DATABASES));
      }
      case FLEET -> {
        report.warmedUpWith("a sweep of " + BenchFleet.Size.WARM_UP.instances + " instances");
        report.fleet = meter.during("fleet", new Sweeps(stack, fleet)::measure);
      }
      case LISTS -> {
        report.warmedUpWith(Lists.WARM_UP_CALLS + " calls of each list");
        report.lists = meter.during("lists", () -> Lists.measure(stack.info()));
      }
      case INTAKE -> {
        report.warmedUpWith(Intake.WARM_UP);
        report.intake = Intake.measure(target, stack.info().postgres(), meter);
      }
      case MEMORY -> {
        meter.requireNoRestart();
        if (Memory.canBeMeasured()) {
          report.memory = Memory.measure(stack.info());
        } else {
          System.out.println("Memory is measured only on Linux.");
        }
      }
    }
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
