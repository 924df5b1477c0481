package dev.dbadesk.portal.preview;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.portal.Reply;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads the answer of {@code POST /api/v1/previews}, which is as large as the scripts, without
 * holding it.
 */
public final class Previews {
  private Previews() {}

  /** The data of the template {@code preview/preview}. It closes the body. */
  public static Preview read(InputStream body) {
    Digest digest = new Digest();
    try {
      PreviewParser.parse(body, digest);
    } catch (IOException e) {
      throw brokeOff();
    }
    return digest.finish();
  }

  /**
   * All of it as a text file. It goes by way of the disk, so a browser gets the whole or an error.
   */
  public static Reply download(HttpResponse<InputStream> answer) {
    try (InputStream body = answer.body()) {
      Path file = Files.createTempFile("dbadesk-preview", ".txt");
      try {
        try (Writer out = new OutputStreamWriter(Files.newOutputStream(file), UTF_8)) {
          writeText(body, out);
        }
        return new Reply.Download(new TextFile(answer, "preview.txt", Files.newInputStream(file)));
      } finally {
        // It stays readable until the stream is closed.
        Files.delete(file);
      }
    } catch (IOException e) {
      throw brokeOff();
    }
  }

  private static Problem brokeOff() {
    return Problem.unavailable(
        "The preview broke off before its end. Nothing was changed. Try again.");
  }

  static void writeText(InputStream body, Writer out) throws IOException {
    PreviewParser.parse(body, new Transcript(out));
    out.write("\n\n========== End of the preview\n");
  }
}
