package dev.dbadesk.stack.bench;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.PrivateFiles;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sandboxes that are in the estate from the start, but run only while they are measured. */
public final class BenchFleet {
  static final int DATABASES_EACH = 25;
  static final Duration DELAY = Duration.ofMillis(20);

  /** Each size has instances of its own, so that the desk meets them for the first time. */
  enum Size {
    WARM_UP(Bench.Part.FLEET, 10, DATABASES_EACH, DELAY),
    TENTH(Bench.Part.FLEET, 20, DATABASES_EACH, DELAY),
    WHOLE(Bench.Part.FLEET, 200, DATABASES_EACH, DELAY),
    TARGETS(Bench.Part.TARGETS, 100, 1, Duration.ZERO);

    final Bench.Part part;
    final int instances;
    final int databases;
    final Duration delay;

    Size(Bench.Part part, int instances, int databases, Duration delay) {
      this.part = part;
      this.instances = instances;
      this.databases = databases;
      this.delay = delay;
    }

    List<String> names() {
      return IntStream.rangeClosed(1, instances)
          .mapToObj(i -> "bench-" + instances + "-" + i)
          .toList();
    }
  }

  /** Work on running sandboxes. */
  interface Use<T> {
    T apply(List<String> instances) throws Exception;
  }

  private final Map<String, JdbcLogin> logins = new LinkedHashMap<>();
  private final Map<String, Integer> ports = new HashMap<>();

  /** Has the instances that these parts need. */
  public BenchFleet(Set<Bench.Part> parts) {
    String password = UUID.randomUUID().toString();
    for (Size size : Size.values()) {
      if (!parts.contains(size.part)) {
        continue;
      }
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

  JdbcLogin login(String instance) {
    return requireNonNull(logins.get(instance));
  }

  /** Returns the estate files to add, which are none for an empty fleet. */
  public List<Path> writeEstate(Path home) {
    if (logins.isEmpty()) {
      return List.of();
    }
    List<Map<String, Object>> instances = new ArrayList<>();
    logins.forEach(
        (name, login) -> {
          Map<String, String> described =
              Map.of("user", login.user(), "password", login.password());
          instances.add(
              Map.of(
                  "name",
                  name,
                  "environment",
                  "bench",
                  "url",
                  login.jdbcUrl(),
                  "logins",
                  Map.of("admin", described, "deploy", described)));
        });
    Path file = home.resolve("bench-estate.yaml");
    PrivateFiles.writeYaml(
        file,
        Map.of(
            "environments",
            List.of(Map.of("name", "bench", "collectEvery", "never")),
            "instances",
            instances));
    return List.of(file);
  }

  <T> T whileRunning(Size size, Home home, Use<T> use) throws Exception {
    List<SandboxInstance> running = new ArrayList<>();
    try {
      for (String name : size.names()) {
        JdbcLogin login = login(name);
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
              IntStream.rangeClosed(1, size.databases)
                  .mapToObj(i -> "CREATE DATABASE App" + i)
                  .collect(Collectors.joining(";")));
        }
        sandbox.setDelay(size.delay);
      }
      return use.apply(size.names());
    } finally {
      running.forEach(SandboxInstance::close);
    }
  }
}
