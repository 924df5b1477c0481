package dev.dbadesk.portal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The REST API, called with one person's token. An address is a {@link Link} or its text. A refusal
 * is thrown as the API's own {@link Problem}.
 */
public final class Api {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration READ_PATIENCE = Duration.ofMinutes(2);
  private static final Duration WRITE_PATIENCE = Duration.ofMinutes(15);

  private final HttpClient http;
  private final URI base;
  private final String token;

  Api(HttpClient http, URI base, String token) {
    this.http = http;
    this.base = base;
    this.token = token;
  }

  public JsonNode get(Object address) {
    return read(open(address));
  }

  /** Empty if there is no such thing or the viewer may not see it. */
  public Optional<JsonNode> find(Object address) {
    try {
      return Optional.of(get(address));
    } catch (Problem e) {
      if (e.status() == 403 || e.status() == 404) {
        return Optional.empty();
      }
      throw e;
    }
  }

  public JsonNode post(Object address, Object body) {
    return send("POST", address, body);
  }

  public JsonNode send(String method, Object address, @Nullable Object body) {
    return read(open(method, address, body == null ? ApiBody.NONE : ApiBody.json(body), Map.of()));
  }

  /** The caller closes the answer's body. */
  public HttpResponse<InputStream> open(Object address) {
    return open("GET", address, ApiBody.NONE, Map.of());
  }

  /** The caller closes the answer's body. */
  public HttpResponse<InputStream> open(
      String method, Object address, ApiBody body, Map<String, String> headers) {
    if (!address.toString().startsWith("/api/v1/")) {
      throw Problem.notFound("There is nothing at this address.");
    }
    try {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(base + address.toString()))
              .timeout(method.equals("GET") ? READ_PATIENCE : WRITE_PATIENCE)
              .header("Authorization", "Bearer " + token)
              .header("Content-Type", body.type())
              .method(method, body.content());
      headers.forEach(request::header);
      HttpResponse<InputStream> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
      if (response.statusCode() >= 300) {
        throw refusal(response);
      }
      return response;
    } catch (IllegalArgumentException e) {
      throw Problem.malformed("The address holds characters that none may hold. Check the link.");
    } catch (IOException e) {
      throw silence();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw silence();
    }
  }

  /** Reads the whole of an answer, and closes it. */
  public static JsonNode read(HttpResponse<InputStream> response) {
    try (InputStream body = response.body()) {
      return JSON.readTree(body);
    } catch (IOException e) {
      throw silence();
    }
  }

  private static Problem refusal(HttpResponse<InputStream> response) throws IOException {
    if (!response.headers().firstValue("Content-Type").orElse("").startsWith(Problem.MEDIA_TYPE)) {
      response.body().close();
      return new Problem(
          response.statusCode(),
          "The desk refused this with status " + response.statusCode() + ".");
    }
    JsonNode body = read(response);
    Problem problem = new Problem(response.statusCode(), body.path("detail").asText());
    return body.hasNonNull("field") ? problem.about(body.path("field").asText()) : problem;
  }

  private static Problem silence() {
    return Problem.unavailable(
        "The desk did not answer. If you were changing something, reload to see whether it took effect.");
  }
}
