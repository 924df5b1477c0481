package dev.dbadesk.stack.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.stack.bench.Bench;
import dev.dbadesk.stack.bench.BenchReport;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.JdbcLogin;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "bench", description = "Measures the time that the desk adds to a deployment.")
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

  @Override
  public Integer call() throws Exception {
    if (json != null
        && (Files.isDirectory(json)
            || !Files.isDirectory(json.toAbsolutePath().resolveSibling(".")))) {
      throw new StackException(
          "Cannot write " + json + ". Give --json a file in a folder that exists.");
    }
    JdbcLogin external = sqlServerUrl == null ? null : JdbcLogin.fromSqlServerUrl(sqlServerUrl);
    if (external != null) {
      // A wrong address or password should not cost a whole start-up.
      external.connect().close();
    }
    return inTemporaryStack(
        external,
        stack -> {
          BenchReport report = new Bench(stack.info(), external).run();
          report.print(System.out);
          if (json != null) {
            new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(json.toFile(), report);
          }
          return true;
        });
  }
}
