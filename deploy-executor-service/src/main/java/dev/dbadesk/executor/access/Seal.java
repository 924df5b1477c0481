package dev.dbadesk.executor.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.Sha256;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES-GCM, bound to one request, under a key that is not kept in the database. */
final class Seal {
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final SecretKeySpec key;

  /** The secret must be random, as it is not stretched. */
  Seal(String secret) {
    key =
        new SecretKeySpec(
            HexFormat.of().parseHex(Sha256.of("generated passwords\n" + secret)), "AES");
  }

  byte[] close(UUID request, String text) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    try {
      byte[] sealed = cipher(Cipher.ENCRYPT_MODE, request, nonce).doFinal(text.getBytes(UTF_8));
      return ByteBuffer.allocate(NONCE_BYTES + sealed.length).put(nonce).put(sealed).array();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Nothing, if it was sealed under another key or for another request. */
  Optional<String> open(UUID request, byte[] sealed) {
    try {
      Cipher cipher = cipher(Cipher.DECRYPT_MODE, request, sealed);
      return Optional.of(
          new String(cipher.doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES), UTF_8));
    } catch (GeneralSecurityException e) {
      return Optional.empty();
    }
  }

  private Cipher cipher(int mode, UUID request, byte[] nonceFirst) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonceFirst, 0, NONCE_BYTES));
    cipher.updateAAD(request.toString().getBytes(UTF_8));
    return cipher;
  }
}
