package dev.dbadesk.stack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dbadesk.stack.host.Ports;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a scripted desk, for the faults that a real one does not show on demand. */
class SubmitCommandTest {
  private static final String ID = UUID.randomUUID().toString();
  private static final String HANG_UP = "hang up";
  private static final String BAD_GATEWAY = "bad gateway";

  private final Queue<String> answers = new ConcurrentLinkedQueue<>();
  private final List<String> keys = new CopyOnWriteArrayList<>();
  private final StringWriter output = new StringWriter();
  private HttpServer server;

  @TempDir Path dir;

  @BeforeEach
  void start() throws IOException {
    Files.writeString(dir.resolve("token"), "s3cret\r\n");
    server = HttpServer.create(Ports.loopback(0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      exchange.getRequestBody().readAllBytes();
      boolean post = exchange.getRequestMethod().equals("POST");
      if (post) {
        keys.add(exchange.getRequestHeaders().getFirst("Idempotency-Key"));
      }
      String answer = exchange.getRequestURI().getPath().endsWith("/me") ? "" : answers.remove();
      if (!answer.equals(HANG_UP)) {
        exchange.sendResponseHeaders(answer.equals(BAD_GATEWAY) ? 502 : post ? 202 : 200, 0);
        exchange
            .getResponseBody()
            .write(
                "{\"id\": \"%s\", \"status\": \"%s\", \"message\": \"a\\nb\"}"
                    .formatted(ID, answer)
                    .getBytes(UTF_8));
      }
    }
  }

  private int submit(List<String> script, String... options) {
    answers.addAll(script);
    List<String> args =
        new ArrayList<>(
            List.of(
                "submit",
                "--tag=V1",
                "--target=qa",
                "--url=" + Ports.url(server.getAddress()),
                "--token-file=" + dir.resolve("token")));
    args.addAll(List.of(options));
    PrintWriter writer = new PrintWriter(output, true);
    return Launcher.commandLine()
        .setOut(writer)
        .setErr(writer)
        .execute(args.toArray(String[]::new));
  }

  @Test
  void aLostAnswerIsAskedForAgainUnderTheSameKey() {
    assertThat(submit(List.of(HANG_UP, BAD_GATEWAY, "queued", BAD_GATEWAY, "running", "succeeded")))
        .isZero();
    assertThat(keys).hasSize(3).containsOnly(keys.get(0));
    assertThat(output.toString()).contains("succeeded. a b").doesNotContain("s3cret");
  }

  @Test
  void anUnknownOutcomeNamesTheKeyToRetryWith() {
    assertThat(submit(List.of(HANG_UP), "--retry-for=0")).isEqualTo(3);
    assertThat(output.toString()).contains("--idempotency-key " + keys.get(0));
  }

  @Test
  void onlySuccessExitsWithZero() {
    for (String ended : List.of("failed", "cancelled", "rejected")) {
      assertThat(submit(List.of("queued", ended))).isEqualTo(1);
    }
    for (String held : List.of("needs-attention", "awaiting-approval")) {
      assertThat(submit(List.of("queued", held))).isEqualTo(3);
    }
    assertThat(submit(List.of("queued", "running"), "--timeout=0")).isEqualTo(3);
  }

  @Test
  void itWaitsForApprovalWhenAsked() {
    assertThat(submit(List.of("queued", "awaiting-approval", "succeeded"), "--wait-for-approval"))
        .isZero();
  }

  @Test
  void mistakesAreRefusedBeforeAnythingIsSent() throws IOException {
    assertThat(submit(List.of(), "--database=")).isEqualTo(1);
    assertThat(submit(List.of(), dir.resolve("missing").toString())).isEqualTo(1);
    assertThat(submit(List.of(), "--request=" + dir.resolve("token"))).isEqualTo(1);
    Files.writeString(dir.resolve("token"), "s3cret\nsecond line");
    assertThat(submit(List.of())).isEqualTo(1);
    assertThat(keys).isEmpty();
    assertThat(output.toString())
        .contains(
            "--database is empty", "There is no folder", "one JSON object", "alone on one line")
        .doesNotContain("s3cret");
  }
}
