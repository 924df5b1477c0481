package dev.dbadesk.system.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;

/** The Prometheus on PATH, on loopback, scraping the stack's five services. */
final class Prometheus implements AutoCloseable {
  private final Process process;
  private final Path log;
  private final DeskClient api;

  Prometheus(Desk desk, Path folder) throws IOException {
    StringBuilder config = new StringBuilder("global: {scrape_interval: 3s}\nscrape_configs:\n");
    for (Service service : Service.values()) {
      config.append(
          "  - {job_name: %s, metrics_path: /q/metrics, authorization: {credentials: %s}, static_configs: [{targets: ['%s']}]}\n"
              .formatted(
                  service.module(),
                  Desk.METRICS_TOKEN,
                  URI.create(desk.stack().services().first(service).url()).getAuthority()));
    }
    int port = Ports.free();
    this.log = folder.resolve("prometheus.log");
    this.api = DeskClient.anonymous(Ports.url(port));
    this.process =
        new ProcessBuilder(
                Programs.find("prometheus").orElseThrow().toString(),
                "--config.file=" + Files.writeString(folder.resolve("prometheus.yml"), config),
                "--storage.tsdb.path=" + folder.resolve("data"),
                "--web.listen-address=" + Ports.HOST + ":" + port)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** Waits until the query gives one number, and that number is as wanted. */
  void await(String query, DoublePredicate wanted) {
    Poll.until("Prometheus to start", Desk.PATIENCE, this::isReady);
    Poll.until(
        query,
        Desk.PATIENCE,
        () -> {
          JsonNode result = query(query).expect(200).json().at("/data/result");
          return result.size() == 1
              && wanted.test(
                  Double.parseDouble(result.at("/0/value/1").asText().replace("Inf", "Infinity")));
        });
  }

  /** Why Prometheus refuses the query, if it does. */
  Optional<String> error(String query) {
    Reply reply = query(query);
    return reply.status() == 200
        ? Optional.empty()
        : Optional.of(reply.json().path("error").asText());
  }

  /** The labels that the matching series have. Empty if there is no such series. */
  Set<String> labels(String selector) {
    Set<String> names = new HashSet<>();
    get("/api/v1/labels?match%5B%5D=", selector)
        .expect(200)
        .json()
        .path("data")
        .forEach(name -> names.add(name.asText()));
    return names;
  }

  private Reply query(String query) {
    return get("/api/v1/query?query=", query);
  }

  private Reply get(String path, String value) {
    return api.get(path + URLEncoder.encode(value, UTF_8));
  }

  private boolean isReady() throws IOException {
    if (!process.isAlive()) {
      throw new IllegalStateException("Prometheus has ended: " + Files.readString(log));
    }
    try {
      return api.get("/-/ready").status() == 200;
    } catch (UncheckedIOException notListening) {
      return false;
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
