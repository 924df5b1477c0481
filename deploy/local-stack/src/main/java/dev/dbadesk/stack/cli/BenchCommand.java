package dev.dbadesk.stack.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.stack.bench.Bench;
import dev.dbadesk.stack.bench.BenchFleet;
import dev.dbadesk.stack.bench.BenchReport;
import dev.dbadesk.stack.bench.Planning;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.JdbcLogin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description =
        "Measures the time that the desk takes for deployments, restores, sweeps and lists.")
final class BenchCommand extends StackCommand {
  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Also writes the figures to this file.")
  @Nullable Path json;

  @Option(
      names = "--sqlserver-url",
      paramLabel = "URL",
      description =
          "A JDBC URL, with user and password, of a server to use instead of the sandbox.")
  @Nullable String sqlServerUrl;

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Runs only these parts: ${COMPLETION-CANDIDATES}.")
  List<Bench.Part> only = new ArrayList<>();

  @Override
  public Integer call() throws Exception {
    if (json != null
        && (Files.isDirectory(json)
            || !Files.isDirectory(json.toAbsolutePath().resolveSibling(".")))) {
      throw new StackException(
          "Cannot write " + json + ". Give --json a file in a folder that exists.");
    }
    Set<Bench.Part> parts = parts();
    JdbcLogin external = sqlServerUrl == null ? null : JdbcLogin.fromSqlServerUrl(sqlServerUrl);
    if (external != null) {
      // A wrong address or password should not cost a whole start-up.
      external.connect().close();
    }
    // Before the stack starts, while nothing else in this JVM is busy.
    Planning planning = parts.remove(Bench.Part.PLANNING) ? Planning.measure() : null;
    if (parts.isEmpty()) {
      publish(BenchReport.of(requireNonNull(planning)));
      return 0;
    }
    BenchFleet fleet = new BenchFleet();
    return inTemporaryStack(
        external,
        home -> parts.contains(Bench.Part.FLEET) ? List.of(fleet.writeEstate(home)) : List.of(),
        stack -> {
          publish(new Bench(stack, external).run(parts, planning, fleet));
          return true;
        });
  }

  private void publish(BenchReport report) throws IOException {
    report.print(System.out);
    if (json != null) {
      new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(json.toFile(), report);
    }
  }

  private Set<Bench.Part> parts() {
    Set<Bench.Part> parts = only.isEmpty() ? EnumSet.allOf(Bench.Part.class) : EnumSet.copyOf(only);
    if (sqlServerUrl != null
        && parts.removeAll(
            Set.of(Bench.Part.PLANNING, Bench.Part.RESTORES, Bench.Part.FLEET, Bench.Part.LISTS))) {
      System.out.println(
          "With --sqlserver-url, planning and lists are skipped, which use no server, and so are restores and fleet, which need times that only the sandbox can set.");
      if (parts.isEmpty()) {
        throw new StackException("Nothing is left to measure. Leave out --sqlserver-url.");
      }
    }
    return parts;
  }
}
