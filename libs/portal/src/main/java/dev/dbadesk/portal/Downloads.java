package dev.dbadesk.portal;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Gives a browser, which has a cookie and no token, the API's files and exports. */
final class Downloads implements Section {
  static final String PREFIX = "/portal/download";
  private static final int CHUNK = 64 << 10;

  /** The API's printable pages carry their own styles, and may load and run nothing. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'";

  @Override
  public void install(Routes routes) {
    routes.get(
        PREFIX + "/*",
        visit ->
            new Reply.Download(
                visit.api().open(visit.here().toString().substring(PREFIX.length()))));
  }

  static void pass(HttpResponse<InputStream> source, HttpServerResponse response)
      throws IOException {
    try (InputStream body = source.body()) {
      for (String name : List.of("Content-Type", "Content-Disposition")) {
        source.headers().firstValue(name).ifPresent(value -> response.putHeader(name, value));
      }
      response.putHeader("Content-Security-Policy", POLICY).setChunked(true);
      for (byte[] chunk = body.readNBytes(CHUNK);
          chunk.length > 0;
          chunk = body.readNBytes(CHUNK)) {
        response
            .write(Buffer.buffer(chunk))
            .toCompletionStage()
            .toCompletableFuture()
            .get(2, TimeUnit.MINUTES);
      }
      response.end();
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException("The browser stopped reading.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }
}
