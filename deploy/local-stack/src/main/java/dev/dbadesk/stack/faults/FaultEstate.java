package dev.dbadesk.stack.faults;

import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.PrivateFiles;
import dev.dbadesk.stack.servers.JdbcLogin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sandboxes of the long run, which are added to the built-in estate. */
public final class FaultEstate implements AutoCloseable {
  private static final String SOURCE = "faults-source-1";
  private static final List<String> DEPLOYMENTS =
      IntStream.rangeClosed(1, 6).mapToObj(number -> "faults-" + number).toList();
  private static final List<String> RESTORES = List.of("faults-restore-1", "faults-restore-2");

  private final String password = UUID.randomUUID().toString();
  private final Map<String, Integer> ports = new TreeMap<>();
  private final List<SandboxInstance> running = new ArrayList<>();

  public Path write(Path home) {
    Path file = home.resolve("faults-estate.yaml");
    PrivateFiles.writeYaml(
        file,
        Map.of(
            "environments",
                List.of(
                    Map.of("name", "faults-source", "collectEvery", "never"),
                    Map.of(
                        "name",
                        "faults",
                        "collectEvery",
                        "never",
                        "refresh",
                        Map.of("from", List.of(Map.of("environment", "faults-source"))))),
            "instances",
                Stream.of(List.of(SOURCE), DEPLOYMENTS, RESTORES)
                    .flatMap(List::stream)
                    .map(this::entry)
                    .toList()));
    return file;
  }

  private Map<String, Object> entry(String name) {
    return Map.of(
        "name",
        name,
        "environment",
        name.equals(SOURCE) ? "faults-source" : "faults",
        "url",
        "jdbc:sqlserver://" + Ports.HOST + ":" + port(name) + ";encrypt=false",
        "logins",
        Map.of(
            "deploy",
            Map.of("user", "desk_deploy", "password", password),
            "admin",
            Map.of("user", "desk_admin", "password", password)));
  }

  private int port(String name) {
    return ports.computeIfAbsent(name, any -> Ports.free());
  }

  public Targets start(Home home) {
    return new Targets(
        DEPLOYMENTS.stream().map(name -> start(home, name)).toList(),
        start(home, SOURCE),
        RESTORES.stream().map(name -> start(home, name)).toList());
  }

  private Target start(Home home, String name) {
    try {
      SandboxInstance sandbox =
          SandboxInstance.start(
              name,
              Files.createDirectories(home.resolve("sandbox").resolve(name)),
              port(name),
              List.of(
                  new Login("sa", password, Login.Role.SYSADMIN),
                  new Login("desk_admin", password, Login.Role.SYSADMIN),
                  new Login("desk_deploy", password, Login.Role.DEPLOYER)),
              List.of(home.backupDir()));
      running.add(sandbox);
      return new Target(name, sandbox, new JdbcLogin(sandbox.jdbcUrl(), "sa", password));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    running.forEach(SandboxInstance::close);
  }
}
