package dev.dbadesk.portal.preview;

import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;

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
      throw Problem.unavailable(
          "The preview broke off before its end. Nothing was changed. Try again.");
    }
    return digest.finish();
  }

  /** Writes all of it as text, and closes the body. */
  public static void writeText(InputStream body, Writer out) throws IOException {
    PreviewParser.parse(body, new Transcript(out));
    out.write("\n\n========== End of the preview\n");
  }
}
