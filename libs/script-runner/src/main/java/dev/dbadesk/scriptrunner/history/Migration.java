package dev.dbadesk.scriptrunner.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.MigrationName;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.tsql.ScriptFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.util.zip.CRC32;

/**
 * A script, with the checksums by which histories know it. Neither follows encoding or line ends.
 *
 * @param crc32 as Flyway has it: of the lines as UTF-8, with nothing between them
 */
public record Migration(
    int position, Manifest.Script script, MigrationName name, int crc32, String textSha256) {
  public static Migration read(int position, Manifest.Script script, ScriptFile file) {
    CRC32 crc = new CRC32();
    MessageDigest text = Sha256.digest();
    try (BufferedReader lines = new BufferedReader(file.encoding().reader(file.bytes().open()))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        byte[] bytes = line.getBytes(UTF_8);
        crc.update(bytes);
        text.update(bytes);
        text.update((byte) '\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Migration(
        position, script, MigrationName.of(script.name()), (int) crc.getValue(), Sha256.hex(text));
  }
}
