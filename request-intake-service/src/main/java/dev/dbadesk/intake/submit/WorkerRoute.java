package dev.dbadesk.intake.submit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RestorePayload;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Optional;

/** The route on which a worker says what a request would do. */
public final class WorkerRoute {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration ANSWER_TIMEOUT = Duration.ofMinutes(10);

  private final Optional<URI> route;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(CONNECT_TIMEOUT)
          .build();

  private final String worker;
  private final String variable;
  private final String token;

  /** {@code variable} is the setting that gives its address. */
  public WorkerRoute(String worker, String variable, Optional<URI> route, String token) {
    this.worker = worker;
    this.variable = variable;
    this.route = route;
    this.token = token;
  }

  public void requireSetUp() {
    if (route.isEmpty()) {
      throw Problem.unavailable(
          "This desk has no %s to ask, so it takes no request of this kind. Its operators can start one and set %s."
              .formatted(worker, variable));
    }
  }

  /** Its answer, or its refusal as a {@link Problem}. */
  public JsonNode ask(String kind, Instance target, Payload payload) {
    requireSetUp();
    HttpResponse<byte[]> response =
        send(
            HttpRequest.newBuilder(route.orElseThrow())
                .timeout(ANSWER_TIMEOUT)
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .POST(
                    HttpRequest.BodyPublishers.ofString(
                        Json.write(new RestorePayload.Preview(kind, target.name(), payload))))
                .build());
    JsonNode body = jsonOf(response.body());
    if (response.statusCode() == 200 && body.isObject()) {
      return body;
    }
    if (response.statusCode() >= 400
        && response.statusCode() != 401
        && response.statusCode() != 404
        && body.path("detail").isTextual()) {
      throw new Problem(response.statusCode(), body.path("detail").asText())
          .orAbout(body.path("field").textValue());
    }
    throw Problem.unavailable(
        "The %s's address answered with status %d and no preview. The desk's operators should check %s, and that the services share DBADESK_ARTIFACT_DIR."
            .formatted(worker, response.statusCode(), variable));
  }

  private HttpResponse<byte[]> send(HttpRequest request) {
    try {
      return http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (HttpTimeoutException e) {
      throw Problem.unavailable(
          "The " + worker + " did not answer in time. Try again, with fewer databases.");
    } catch (IOException e) {
      throw Problem.unavailable("The " + worker + " is not answering. Try again shortly.");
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
