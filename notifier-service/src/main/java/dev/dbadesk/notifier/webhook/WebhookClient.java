package dev.dbadesk.notifier.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.estate.Webhook;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs a body and posts it once. */
final class WebhookClient {
  static final Duration TIMEOUT = Duration.ofSeconds(10);

  private static final String HMAC = "HmacSHA256";

  enum Result {
    DELIVERED,
    DEFERRED,
    FAILED
  }

  /**
   * What came of a try.
   *
   * @param detail never the receiver's or an exception's own words, which may quote the URL
   * @param pause what the receiver asked for, or zero
   */
  record Answer(Result result, String detail, Duration pause) {}

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .connectTimeout(TIMEOUT)
          .build();
  private final Webhook.Endpoint endpoint;

  WebhookClient(Webhook.Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  Answer post(UUID id, String body, Instant now) throws InterruptedException {
    String timestamp = Long.toString(now.getEpochSecond());
    try {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(endpoint.url())
              .timeout(TIMEOUT)
              .header("Content-Type", "application/json; charset=utf-8")
              .header("X-DBADesk-Delivery", id.toString())
              .header("X-DBADesk-Timestamp", timestamp)
              .POST(HttpRequest.BodyPublishers.ofString(body));
      if (endpoint.secret() != null) {
        request.header(
            "X-DBADesk-Signature", "sha256=" + sign(endpoint.secret(), timestamp + "." + body));
      }
      // The reply's body is left unread: it might never end.
      HttpResponse<InputStream> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
      response.body().close();
      return answer(response);
    } catch (IOException | IllegalArgumentException e) {
      return new Answer(Result.DEFERRED, e.getClass().getSimpleName(), Duration.ZERO);
    }
  }

  private static Answer answer(HttpResponse<?> response) {
    int status = response.statusCode();
    Result failure =
        status >= 500 || status == 408 || status == 429 ? Result.DEFERRED : Result.FAILED;
    return new Answer(
        status / 100 == 2 ? Result.DELIVERED : failure,
        "HTTP " + status + (status / 100 == 3 ? ", and redirects are not followed" : ""),
        response
            .headers()
            .firstValue("Retry-After")
            .filter(text -> text.matches("\\d{1,9}"))
            .map(Long::parseLong)
            .map(Duration::ofSeconds)
            .orElse(Duration.ZERO));
  }

  private static String sign(String secret, String text) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(new SecretKeySpec(secret.getBytes(UTF_8), HMAC));
      return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
