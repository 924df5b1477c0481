package dev.dbadesk.portal.preview;

import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLSession;

/** An answer of the API with its body turned into a text file to save. */
record TextFile(HttpResponse<?> original, String name, InputStream body)
    implements HttpResponse<InputStream> {
  @Override
  public HttpHeaders headers() {
    return HttpHeaders.of(
        Map.of(
            "Content-Type",
            List.of("text/plain; charset=UTF-8"),
            "Content-Disposition",
            List.of("attachment; filename=\"" + name + "\"")),
        (header, value) -> true);
  }

  @Override
  public int statusCode() {
    return original.statusCode();
  }

  @Override
  public HttpRequest request() {
    return original.request();
  }

  @Override
  public Optional<HttpResponse<InputStream>> previousResponse() {
    return Optional.empty();
  }

  @Override
  public Optional<SSLSession> sslSession() {
    return original.sslSession();
  }

  @Override
  public URI uri() {
    return original.uri();
  }

  @Override
  public HttpClient.Version version() {
    return original.version();
  }
}
