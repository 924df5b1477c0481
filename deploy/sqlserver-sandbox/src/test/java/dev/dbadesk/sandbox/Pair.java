package dev.dbadesk.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Two instances that share a backup folder, with clients that are opened as they are needed. */
final class Pair implements AutoCloseable {
  private static final Pattern TOLD =
      Pattern.compile("print (\\d+ percent|.*designated \\w+|.*is valid|CHECKDB found .*errors).*");

  final Path backups;
  private final Path dir;
  private final Map<String, SandboxInstance> instances = new HashMap<>();
  private final Map<String, Client> clients = new HashMap<>();

  Pair(Path dir) throws IOException {
    this.dir = dir;
    backups = Files.createDirectories(dir.resolve("backups"));
  }

  SandboxInstance instance(String name) {
    return instances.computeIfAbsent(
        name,
        key -> SandboxInstance.start(name, dir.resolve(name), 0, Client.LOGINS, List.of(backups)));
  }

  /** {@code who} is an instance, a login and perhaps a database, with spaces between. */
  Client client(String who) throws SQLException {
    if (!clients.containsKey(who)) {
      String[] parts = (who + " master").split(" ");
      Client client = new Client(instance(parts[0]), parts[1], parts[2]);
      client.run("SET NOCOUNT ON");
      clients.put(who, client);
    }
    return clients.get(who);
  }

  /**
   * Gives rows, error numbers after an exclamation mark, and the messages that a client acts on.
   */
  String run(String who, String sql) {
    try {
      return Stream.of(client(who).run(sql).split("; "))
          .filter(line -> !line.startsWith("print ") || TOLD.matcher(line).matches())
          .map(
              line ->
                  TOLD.matcher(line)
                      .replaceAll("$1")
                      .replaceAll(".*designated", "before")
                      .replaceAll("^error (\\d+).*", "!$1"))
          .map(line -> line.startsWith("driver:") ? "cut off" : line)
          .collect(Collectors.joining("; "));
    } catch (SQLException e) {
      return "refused " + e.getErrorCode();
    }
  }

  /** Stops both instances. They start again from their files when they are next used. */
  @Override
  public void close() throws SQLException {
    for (Client client : clients.values()) {
      client.close();
    }
    clients.clear();
    instances.values().forEach(SandboxInstance::close);
    instances.clear();
  }
}
