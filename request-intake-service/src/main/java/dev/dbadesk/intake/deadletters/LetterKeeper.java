package dev.dbadesk.intake.deadletters;

import dev.dbadesk.events.Json;
import dev.dbadesk.messaging.DeadLetter;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** One service, as the keeper of its own dead letters. */
final class LetterKeeper {
  /** Shorter than the database lets a transaction idle: a request is locked during its replay. */
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** The refusals that speak of the letter, and not of how the services are set up. */
  private static final Set<Integer> PASSED_ON = Set.of(404, 409, 422, 503);

  private record Refusal(String detail) {}

  private final String service;
  private final String variable;
  private final Optional<URI> address;
  private final HttpClient http;
  private final String token;

  /** {@code variable} is the setting that gives its address. */
  LetterKeeper(
      String service, String variable, Optional<URI> address, HttpClient http, String token) {
    this.service = service;
    this.variable = variable;
    this.address = address;
    this.http = http;
    this.token = token;
  }

  String service() {
    return service;
  }

  DeadLetter.Oldest oldest() {
    return Json.read(send(request("")), DeadLetter.Oldest.class);
  }

  DeadLetter.Opened open(UUID id) {
    return Json.read(send(request("/" + id)), DeadLetter.Opened.class);
  }

  void replay(UUID id, DeadLetter.Order order) {
    post("/" + id + "/replay", order);
  }

  void dismiss(UUID id, DeadLetter.Order order) {
    post("/" + id + "/dismiss", order);
  }

  private void post(String path, DeadLetter.Order order) {
    send(
        request(path)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(Json.write(order))));
  }

  private HttpRequest.Builder request(String path) {
    URI base =
        address.orElseThrow(
            () ->
                Problem.unavailable(
                    "Intake has no address for %s. Set %s.".formatted(service, variable)));
    return HttpRequest.newBuilder(base.resolve(DeadLetter.ROUTE + path))
        .timeout(TIMEOUT)
        .header("Authorization", "Bearer " + token);
  }

  private byte[] send(HttpRequest.Builder request) {
    try {
      HttpResponse<byte[]> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      if (response.statusCode() / 100 == 2) {
        return response.body();
      }
      if (PASSED_ON.contains(response.statusCode())
          && response
              .headers()
              .firstValue("Content-Type")
              .orElse("")
              .startsWith(Problem.MEDIA_TYPE)) {
        throw new Problem(
            response.statusCode(), Json.read(response.body(), Refusal.class).detail());
      }
      throw Problem.unavailable(
          "%s answered with status %d. Check %s, and that the services share DBADESK_ARTIFACT_DIR."
              .formatted(service, response.statusCode(), variable));
    } catch (IOException e) {
      throw Problem.unavailable(service + " is not answering. Try again shortly.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Problem.unavailable("The desk is stopping. Try again shortly.");
    }
  }
}
