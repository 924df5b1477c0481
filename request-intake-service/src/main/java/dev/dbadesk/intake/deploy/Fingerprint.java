package dev.dbadesk.intake.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.tsql.Batch;
import java.security.MessageDigest;

/** A hash of what a script sends, whatever its encoding and line ends. */
final class Fingerprint {
  /** A batch is hashed in pieces, so that a large one is never copied whole. */
  private static final int PIECE = 32 << 10;

  private final MessageDigest digest = Sha256.digest();

  void add(Batch batch) {
    String text = batch.text();
    int length = text.length();
    for (int at = text.indexOf("\r\n"); at >= 0; at = text.indexOf("\r\n", at + 2)) {
      length--;
    }
    digest.update((batch.repeat() + ":" + length + ":").getBytes(UTF_8));
    for (int from = 0; from < text.length(); ) {
      int to = Math.min(from + PIECE, text.length());
      if (to < text.length()
          && (text.startsWith("\r\n", to - 1) || Character.isLowSurrogate(text.charAt(to)))) {
        to++;
      }
      digest.update(
          text.substring(from, to).replace("\r\n", "\n").replace('\r', '\n').getBytes(UTF_8));
      from = to;
    }
  }

  String hex() {
    return Sha256.hex(digest);
  }
}
