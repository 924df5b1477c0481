package dev.dbadesk.tsql;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;

/** How a file's bytes become text. Decoding is exact or refused: nothing is ever replaced. */
public enum TextEncoding {
  UTF_8("UTF-8", "UTF-8"),
  UTF_8_BOM("UTF-8-BOM", "UTF-8"),
  UTF_16LE("UTF-16LE", "UTF-16LE"),
  UTF_16BE("UTF-16BE", "UTF-16BE"),
  UTF_32LE("UTF-32LE", "UTF-32LE"),
  UTF_32BE("UTF-32BE", "UTF-32BE"),
  WINDOWS_1252("windows-1252", "windows-1252");

  private final String label;
  private final String charset;

  TextEncoding(String label, String charset) {
    this.label = label;
    this.charset = charset;
  }

  /**
   * Reads the whole file and finds the encoding in which all of it is text.
   *
   * @throws ScriptException if there is none
   */
  public static TextEncoding detect(String name, ByteSource bytes) throws IOException {
    try {
      return EncodingDetector.detect(bytes);
    } catch (UndecodableException e) {
      throw e.in(name);
    }
  }

  /** Detects and decodes a file that is small enough to hold in memory. */
  public static String decode(String name, byte[] bytes) {
    ByteSource source = () -> new ByteArrayInputStream(bytes);
    try (Reader reader = detect(name, source).reader(source.open())) {
      StringWriter text = new StringWriter(bytes.length);
      reader.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static TextEncoding ofLabel(String label) {
    for (TextEncoding encoding : values()) {
      if (encoding.label.equalsIgnoreCase(label)) {
        return encoding;
      }
    }
    throw new IllegalArgumentException("Unknown encoding: " + label);
  }

  public String label() {
    return label;
  }

  /** Drops a leading BOM and a trailing Ctrl-Z, and throws on anything that is not text. */
  public Reader reader(InputStream in) {
    return new StrictReader(in, this);
  }

  Charset charset() {
    return Charset.forName(charset);
  }

  boolean isUtf16() {
    return this == UTF_16LE || this == UTF_16BE;
  }
}
