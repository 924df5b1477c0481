package dev.dbadesk.sandbox;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.UUID;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** How a backup's data was turned into the text in its files, and what that text must add up to. */
record Seal(
    long size,
    boolean compressed,
    @Nullable String algorithm,
    @Nullable String encryptorType,
    @Nullable String encryptor,
    long length,
    long checksum) {
  record Sealed(Seal seal, String text) {}

  static Sealed close(
      String json, UUID set, boolean compress, String algorithm, Certificates.@Nullable Key key) {
    byte[] plain = json.getBytes(StandardCharsets.UTF_8);
    byte[] bytes = compress ? gzip(plain) : plain;
    String text =
        Base64.getEncoder()
            .encodeToString(key == null ? bytes : Certificates.crypt(key.secret() + set, bytes));
    return new Sealed(
        key == null
            ? new Seal(plain.length, compress, null, null, null, text.length(), checksum(text))
            : new Seal(
                plain.length,
                compress,
                algorithm,
                key.kind(),
                key.thumbprint(),
                text.length(),
                checksum(text)),
        text);
  }

  boolean fits(String text) {
    return checksum(text) == checksum;
  }

  String open(Session s, UUID set, String text) {
    byte[] bytes = Base64.getDecoder().decode(text);
    if (encryptor != null) {
      bytes = Certificates.crypt(Certificates.withThumbprint(s, encryptor).secret() + set, bytes);
    }
    var stored = new ByteArrayInputStream(bytes);
    try (InputStream in = compressed ? new GZIPInputStream(stored) : stored) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] gzip(byte[] plain) {
    Bytes packed = new Bytes();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(plain);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
    return packed.toByteArray();
  }

  private static long checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(StandardCharsets.UTF_8));
    return crc.getValue();
  }
}
