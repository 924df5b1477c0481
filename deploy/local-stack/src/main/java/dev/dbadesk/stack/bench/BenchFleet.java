package dev.dbadesk.stack.bench;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.PrivateFiles;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sandboxes that are in the estate from the start, but run only while they are measured. */
public final class BenchFleet {
  static final int DATABASES_EACH = 25;
  static final Duration DELAY = Duration.ofMillis(20);

  /**
   * The sizes that are swept. Each has instances of its own, so that each sweep meets them for the
   * first time.
   */
  enum Size {
    WARM_UP(10),
    TENTH(20),
    WHOLE(200);

    final int instances;

    Size(int instances) {
      this.instances = instances;
    }

    List<String> names() {
      return IntStream.rangeClosed(1, instances)
          .mapToObj(i -> "bench-" + instances + "-" + i)
          .toList();
    }
  }

  /** Work on running sandboxes. */
  interface Use<T> {
    T apply(List<String> instances) throws InterruptedException, ExecutionException;
  }

  private final Map<String, JdbcLogin> logins = new LinkedHashMap<>();
  private final Map<String, Integer> ports = new HashMap<>();

  public BenchFleet() {
    String password = UUID.randomUUID().toString();
    for (Size size : Size.values()) {
      for (String name : size.names()) {
        int port = Ports.free();
        ports.put(name, port);
        logins.put(
            name,
            new JdbcLogin(
                "jdbc:sqlserver://" + Ports.HOST + ":" + port + ";encrypt=false",
                "desk_admin",
                password));
      }
    }
  }

  public Path writeEstate(Path home) {
    List<Map<String, Object>> instances = new ArrayList<>();
    logins.forEach(
        (name, login) ->
            instances.add(
                Map.of(
                    "name",
                    name,
                    "environment",
                    "bench",
                    "url",
                    login.jdbcUrl(),
                    "logins",
                    Map.of("admin", Map.of("user", login.user(), "password", login.password())))));
    Path file = home.resolve("bench-estate.yaml");
    PrivateFiles.writeYaml(
        file,
        Map.of(
            "environments",
            List.of(Map.of("name", "bench", "collectEvery", "never")),
            "instances",
            instances));
    return file;
  }

  <T> T whileRunning(Size size, Home home, Use<T> use)
      throws IOException, SQLException, InterruptedException, ExecutionException {
    List<SandboxInstance> running = new ArrayList<>();
    try {
      for (String name : size.names()) {
        JdbcLogin login = requireNonNull(logins.get(name));
        SandboxInstance sandbox =
            SandboxInstance.start(
                name,
                Files.createDirectories(home.resolve("sandbox").resolve(name)),
                requireNonNull(ports.get(name)),
                List.of(new Login(login.user(), login.password(), Login.Role.SYSADMIN)));
        running.add(sandbox);
        try (Connection server = login.connect()) {
          Sql.execute(
              server,
              IntStream.rangeClosed(1, DATABASES_EACH)
                  .mapToObj(i -> "CREATE DATABASE App" + i)
                  .collect(Collectors.joining(";")));
        }
        sandbox.setDelay(DELAY);
      }
      return use.apply(size.names());
    } finally {
      running.forEach(SandboxInstance::close);
    }
  }
}
