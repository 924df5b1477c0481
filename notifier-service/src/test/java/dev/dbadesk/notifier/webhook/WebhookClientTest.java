package dev.dbadesk.notifier.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import dev.dbadesk.estate.Webhook;
import dev.dbadesk.notifier.webhook.WebhookClient.Answer;
import dev.dbadesk.notifier.webhook.WebhookClient.Result;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookClientTest {
  private final List<Headers> received = new CopyOnWriteArrayList<>();
  private HttpServer server;

  /** Answers with the status that the path names, or hangs up for 0. */
  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          received.add(exchange.getRequestHeaders());
          int status = Integer.parseInt(exchange.getRequestURI().getPath().substring(1));
          if (status > 0) {
            exchange.getResponseHeaders().add("Location", "/200");
            exchange.getResponseHeaders().add("Retry-After", "7");
            exchange.sendResponseHeaders(status, -1);
          }
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private Answer post(int status) throws InterruptedException {
    URI url =
        URI.create(
            "http://127.0.0.1:" + server.getAddress().getPort() + "/" + status + "?key=hidden");
    return new WebhookClient(new Webhook.Endpoint(url, "test-only"))
        .post(UUID.randomUUID(), "{\"text\":\"é\"}", Instant.ofEpochSecond(1_800_000_000));
  }

  @Test
  void theSignatureIsWhatOpensslMakesOfTheTimestampAndBody() throws InterruptedException {
    post(200);

    assertThat(received.get(0).getFirst("X-DBADesk-Timestamp")).isEqualTo("1800000000");
    assertThat(received.get(0).getFirst("X-DBADesk-Signature"))
        .isEqualTo("sha256=8ad0d03bd647e4707c996ed4974890775b5612335cd0cfb1d6f9f14245413f8f");
  }

  @ParameterizedTest
  @CsvSource({
    "202, DELIVERED",
    "302, FAILED",
    "307, FAILED",
    "404, FAILED",
    "429, DEFERRED",
    "503, DEFERRED",
    "0, DEFERRED"
  })
  void onlyPassingTroubleIsTriedAgainAndNoRedirectIsFollowed(int status, Result expected)
      throws InterruptedException {
    Answer answer = post(status);

    assertThat(answer.result()).isEqualTo(expected);
    assertThat(answer.detail()).doesNotContain("hidden", "127.0.0.1");
    assertThat(received).hasSize(1);
  }

  @Test
  void aReceiverCanAskForAPause() throws InterruptedException {
    assertThat(post(429).pause()).hasSeconds(7);
  }
}
