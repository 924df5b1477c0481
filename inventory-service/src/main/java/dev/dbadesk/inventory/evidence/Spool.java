package dev.dbadesk.inventory.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Bytes kept in a temporary file until their place in a download comes. Closing it deletes the
 * file.
 */
final class Spool implements Closeable {
  private final FileChannel file;
  private final OutputStream out;

  Spool() throws IOException {
    this.file =
        FileChannel.open(
            Files.createTempFile("dbadesk-evidence-", ".part"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    this.out = new BufferedOutputStream(Channels.newOutputStream(file));
  }

  OutputStream out() {
    return out;
  }

  void add(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  /** Copies all that has been written, and gives its length. */
  long copyTo(OutputStream target) throws IOException {
    out.flush();
    return Channels.newInputStream(file.position(0)).transferTo(target);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
