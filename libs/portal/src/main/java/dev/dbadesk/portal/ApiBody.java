package dev.dbadesk.portal;

import dev.dbadesk.events.Json;
import java.io.FileNotFoundException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.UUID;

/** What is sent to the API. */
public record ApiBody(String type, BodyPublisher content) {
  private static final String JSON = "application/json";
  static final ApiBody NONE = new ApiBody(JSON, BodyPublishers.noBody());

  public static ApiBody json(Object value) {
    return new ApiBody(JSON, BodyPublishers.ofString(Json.write(value)));
  }

  /** A request with its scripts. */
  public static ApiBody withZip(Object request, Path zip) {
    String boundary = UUID.randomUUID().toString();
    String part = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
    try {
      return new ApiBody(
          "multipart/form-data; boundary=" + boundary,
          BodyPublishers.concat(
              BodyPublishers.ofString(
                  part
                      + "\"request\"\r\nContent-Type: application/json; charset=UTF-8\r\n\r\n"
                      + Json.write(request)
                      + "\r\n"),
              BodyPublishers.ofString(
                  part
                      + "\"scripts\"; filename=\"scripts.zip\"\r\nContent-Type: application/zip\r\n\r\n"),
              BodyPublishers.ofFile(zip),
              BodyPublishers.ofString("\r\n--" + boundary + "--\r\n")));
    } catch (FileNotFoundException e) {
      throw new UncheckedIOException(e);
    }
  }
}
