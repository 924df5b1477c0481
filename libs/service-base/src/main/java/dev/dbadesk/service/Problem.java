package dev.dbadesk.service;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.Json;

/** A refusal, sent as {@code application/problem+json}. Its detail names the cause and the mend. */
public final class Problem extends RuntimeException {
  public static final String MEDIA_TYPE = "application/problem+json";

  private record Body(String type, String title, int status, String detail) {}

  private final int status;

  public Problem(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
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

  public static Problem unavailable(String detail) {
    return new Problem(503, detail);
  }

  public int status() {
    return status;
  }

  public String detail() {
    return requireNonNull(getMessage());
  }

  public String toJson() {
    return Json.write(
        new Body(
            "about:blank",
            io.netty.handler.codec.http.HttpResponseStatus.valueOf(status).reasonPhrase(),
            status,
            detail()));
  }

  /** Answers outside Quarkus REST, where there is no exception mapper. */
  public void send(io.vertx.core.http.HttpServerResponse response) {
    response.setStatusCode(status).putHeader("Content-Type", MEDIA_TYPE).end(toJson());
  }
}
