package dev.dbadesk.sandbox;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** A growing little-endian buffer for TDS tokens. */
final class Bytes extends ByteArrayOutputStream {
  Bytes number(long value, int width) {
    for (int i = 0; i < width; i++) {
      write((int) (value >> (8 * i)));
    }
    return this;
  }

  Bytes octets(int... values) {
    for (int value : values) {
      write(value);
    }
    return this;
  }

  Bytes raw(byte[] bytes) {
    writeBytes(bytes);
    return this;
  }

  /** UTF-16 text after its character count, cut short if the count or the token cannot hold it. */
  Bytes text(String text, int countWidth) {
    int length = Math.min(text.length(), countWidth == 1 ? 255 : 8000);
    return number(length, countWidth)
        .raw(text.substring(0, length).getBytes(StandardCharsets.UTF_16LE));
  }

  Bytes sized(Bytes content, int lengthWidth) {
    return number(content.size(), lengthWidth).raw(content.toByteArray());
  }
}
