package dev.dbadesk.intake.restore;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RestorePayload;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The backup verifier, which alone can log in to servers to preview a restore. */
@Singleton
class Verifier {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration ANSWER_TIMEOUT = Duration.ofMinutes(10);

  private final Optional<URI> previews;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(CONNECT_TIMEOUT)
          .build();

  Verifier(@ConfigProperty(name = "dbadesk.verifier-url") Optional<URI> url) {
    this.previews = url.map(base -> base.resolve("/internal/restore-previews"));
  }

  void requireSetUp() {
    if (previews.isEmpty()) {
      throw Problem.unavailable(
          "This desk has no backup verifier, so it takes no restores. Its operators can start one and set DBADESK_VERIFIER_URL.");
    }
  }

  /** Its answer, or its refusal as a {@link Problem}. It checks the caller's token again. */
  JsonNode preview(RestorePayload.Preview asked, String authorization) {
    HttpResponse<byte[]> response =
        send(
            HttpRequest.newBuilder(previews.orElseThrow())
                .timeout(ANSWER_TIMEOUT)
                .header("Authorization", authorization)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(asked)))
                .build());
    JsonNode body = jsonOf(response.body());
    if (response.statusCode() == 200 && body.isObject()) {
      return body;
    }
    if (response.statusCode() >= 400
        && response.statusCode() != 404
        && body.path("detail").isTextual()) {
      throw new Problem(response.statusCode(), body.path("detail").asText());
    }
    throw Problem.unavailable(
        "The backup verifier's address answered with status %d and no preview. The desk's operators should check DBADESK_VERIFIER_URL."
            .formatted(response.statusCode()));
  }

  private HttpResponse<byte[]> send(HttpRequest request) {
    try {
      return http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (HttpTimeoutException e) {
      throw Problem.unavailable(
          "The backup verifier did not answer in time. Try again, with fewer databases.");
    } catch (IOException e) {
      throw Problem.unavailable("The backup verifier is not answering. Try again shortly.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Problem.unavailable("The desk is stopping. Try again shortly.");
    }
  }

  private static JsonNode jsonOf(byte[] body) {
    try {
      return Json.read(body, JsonNode.class);
    } catch (IllegalArgumentException e) {
      return com.fasterxml.jackson.databind.node.MissingNode.getInstance();
    }
  }
}
