package dev.dbadesk.stack.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.servers.JdbcLogin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** The server that is measured, and the ways to reach it. */
record BenchTarget(
    String instance, JdbcLogin login, DeskClient desk, Path scriptRoot, Path dropDir) {
  /** Writes the scripts to a new folder, and returns their deployment. */
  Deployment prepare(ScratchDatabase database, List<String> scripts) throws IOException {
    String folder = write(scripts);
    return Deployment.of(folder, instance, database.name()).from(folder);
  }

  /** Returns the name of the scripts' new folder. */
  String write(List<String> scripts) throws IOException {
    String name = "bench-" + UUID.randomUUID();
    Path folder = Files.createDirectory(scriptRoot.resolve(name));
    for (int i = 0; i < scripts.size(); i++) {
      Files.writeString(folder.resolve("%05d.sql".formatted(i + 1)), scripts.get(i));
    }
    return name;
  }

  static void requireSuccess(JsonNode request) {
    if (!request.path("status").asText().equals("succeeded")) {
      throw new StackException(
          "A benchmark request is "
              + request.path("status").asText()
              + ": "
              + request.path("message").asText()
              + " "
              + request.findValues("error").stream().filter(JsonNode::isObject).limit(5).toList());
    }
  }
}
