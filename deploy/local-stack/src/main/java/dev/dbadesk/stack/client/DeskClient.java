package dev.dbadesk.stack.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.host.StackException;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** A small client of the REST API, for the launcher's commands and the system tests. */
public final class DeskClient {
  public static final String REQUESTS = "/api/v1/requests";

  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Duration UPLOAD_PATIENCE = Duration.ofMinutes(30);
  private static final Set<String> AT_REST =
      Set.of(
          "succeeded", "failed", "needs-attention", "cancelled", "rejected", "awaiting-approval");
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(20))
          // Replies are only collected, which is not worth passing to another thread.
          .executor(Runnable::run)
          .build();
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String url;
  private final Map<String, String> headers;

  private DeskClient(String url, Map<String, String> headers) {
    this.url = url;
    this.headers = headers;
  }

  public static DeskClient anonymous(String url) {
    return new DeskClient(url, Map.of());
  }

  public static DeskClient of(String url, String token) {
    return anonymous(url).withHeader("Authorization", "Bearer " + token);
  }

  public DeskClient withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new DeskClient(url, more);
  }

  public Reply get(String path) {
    return send(request(path));
  }

  public Reply delete(String path) {
    return send(request(path).DELETE());
  }

  /** The bytes at a path, such as an artifact's URL. Any status but 200 is an error. */
  public byte[] download(String path) {
    HttpResponse<byte[]> response = exchange(request(path));
    if (response.statusCode() != 200) {
      replyOf(response).expect(200);
    }
    return response.body();
  }

  /** Posts a string as it is, and anything else as JSON. */
  public Reply post(String path, Object body) {
    return post(path, "application/json", json(body));
  }

  public Reply post(String path, String contentType, byte[] body) {
    return send(
        request(path)
            .header("Content-Type", contentType)
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  public Reply postWithZip(String path, Object submission, byte[] zip) {
    return send(withZip(path, submission, HttpRequest.BodyPublishers.ofByteArray(zip)));
  }

  /** Submits with a zip that need not fit in memory. */
  public Reply upload(Object submission, Path zip) {
    try {
      return send(
          withZip(REQUESTS, submission, HttpRequest.BodyPublishers.ofFile(zip))
              .timeout(UPLOAD_PATIENCE));
    } catch (FileNotFoundException e) {
      throw new StackException("Cannot read " + zip + ".", e);
    }
  }

  private HttpRequest.Builder withZip(
      String path, Object submission, HttpRequest.BodyPublisher zip) {
    String boundary = UUID.randomUUID().toString();
    String part = "--" + boundary + "\r\nContent-Disposition: form-data; ";
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    head.writeBytes(
        (part + "name=\"request\"\r\nContent-Type: application/json\r\n\r\n").getBytes(UTF_8));
    head.writeBytes(json(submission));
    head.writeBytes(
        ("\r\n"
                + part
                + "name=\"scripts\"; filename=\"scripts.zip\"\r\nContent-Type: application/zip\r\n\r\n")
            .getBytes(UTF_8));
    return request(path)
        .header("Content-Type", "multipart/form-data; boundary=" + boundary)
        .POST(
            HttpRequest.BodyPublishers.concat(
                HttpRequest.BodyPublishers.ofByteArray(head.toByteArray()),
                zip,
                HttpRequest.BodyPublishers.ofString("\r\n--" + boundary + "--\r\n")));
  }

  public Reply submit(Object submission) {
    return post(REQUESTS, submission);
  }

  public Reply submit(Object submission, byte[] zip) {
    return postWithZip(REQUESTS, submission, zip);
  }

  public Reply preview(Object submission) {
    return post("/api/v1/previews", submission);
  }

  /** Posts a decision: approve, reject, cancel or resume. */
  public Reply decide(String id, String decision, Object body) {
    return post(REQUESTS + "/" + id + "/" + decision, body);
  }

  public JsonNode status(String id) {
    return get(REQUESTS + "/" + id).expect(200).json();
  }

  /** Waits until the request ends or needs a person. */
  public JsonNode await(String id) {
    return Poll.forValue(
        "request " + id + " to end",
        PATIENCE,
        () ->
            Optional.of(get(REQUESTS + "/" + id + "?wait=20").expect(200).json())
                .filter(DeskClient::isAtRest));
  }

  /** Submits, and waits until the request ends or needs a person. */
  public JsonNode run(Object submission) {
    return await(submit(submission).acceptedId());
  }

  /** Waits until history shows a request with this tag that has ended or needs a person. */
  public JsonNode awaitInHistory(String tag) {
    String path = REQUESTS + "?tag=" + URLEncoder.encode(tag, UTF_8);
    return Poll.forValue(
        tag + " to end in history",
        PATIENCE,
        () ->
            Optional.of(get(path).expect(200).json().path("items").path(0))
                .filter(DeskClient::isAtRest));
  }

  private static boolean isAtRest(JsonNode request) {
    return AT_REST.contains(request.path("status").asText());
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + "/").resolve(path)).timeout(PATIENCE);
    headers.forEach(request::header);
    return request;
  }

  private static Reply send(HttpRequest.Builder request) {
    return replyOf(exchange(request));
  }

  private static Reply replyOf(HttpResponse<byte[]> response) {
    return new Reply(response.statusCode(), response.headers(), new String(response.body(), UTF_8));
  }

  private static HttpResponse<byte[]> exchange(HttpRequest.Builder request) {
    try {
      return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException("No reply from " + request.build().uri(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StackException("Interrupted while calling the desk.", e);
    }
  }

  private static byte[] json(Object body) {
    try {
      return body instanceof String text ? text.getBytes(UTF_8) : JSON.writeValueAsBytes(body);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
