package dev.dbadesk.service;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A refusal, sent as {@code application/problem+json}. Its detail names the cause and the mend. */
public final class Problem extends RuntimeException {
  public static final String MEDIA_TYPE = "application/problem+json";

  private static final int TOO_MANY = 429;

  private record Body(
      String type, String title, int status, String detail, @Nullable String field) {}

  private final int status;
  private final @Nullable String field;

  public Problem(int status, String detail) {
    this(status, detail, null);
  }

  private Problem(int status, String detail, @Nullable String field) {
    super(detail, null, false, false);
    this.status = status;
    this.field = field;
  }

  public static Problem malformed(String detail) {
    return new Problem(400, detail);
  }

  public static Problem forbidden(String detail) {
    return new Problem(403, detail);
  }

  public static Problem notFound(String detail) {
    return new Problem(404, detail);
  }

  public static Problem conflict(String detail) {
    return new Problem(409, detail);
  }

  public static Problem tooLarge(String detail) {
    return new Problem(413, detail);
  }

  public static Problem cannotRun(String detail) {
    return new Problem(422, detail);
  }

  public static Problem tooMany(String detail) {
    return new Problem(TOO_MANY, detail);
  }

  public static Problem unavailable(String detail) {
    return new Problem(503, detail);
  }

  public int status() {
    return status;
  }

  public String detail() {
    return requireNonNull(getMessage());
  }

  /** The request's JSON field that is at fault, if one is; {@code scripts} for an uploaded zip. */
  public @Nullable String field() {
    return field;
  }

  /** A copy that names the field at fault. */
  public Problem about(String field) {
    return new Problem(status, detail(), field);
  }

  /** The same, unless it names one already. */
  public Problem orAbout(@Nullable String likely) {
    return field != null || likely == null ? this : about(likely);
  }

  /** What its response says besides its type. */
  Map<String, String> headers() {
    return status == TOO_MANY ? Map.of("Retry-After", "5") : Map.of();
  }

  public String toJson() {
    return Json.write(
        new Body(
            "about:blank",
            io.netty.handler.codec.http.HttpResponseStatus.valueOf(status).reasonPhrase(),
            status,
            detail(),
            field));
  }

  /** Answers outside Quarkus REST, where there is no exception mapper. */
  public void send(io.vertx.core.http.HttpServerResponse response) {
    headers().forEach(response::putHeader);
    response.setStatusCode(status).putHeader("Content-Type", MEDIA_TYPE).end(toJson());
  }
}
