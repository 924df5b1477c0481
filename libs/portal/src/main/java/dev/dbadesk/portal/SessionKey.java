package dev.dbadesk.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.Sha256;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The secret in a session's cookie, from which its id, CSRF token and cipher key are derived. */
final class SessionKey {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int NONCE_BYTES = 12;

  private final String secret;

  SessionKey(String secret) {
    this.secret = secret;
  }

  static SessionKey fresh() {
    return new SessionKey(HexFormat.of().formatHex(random(32)));
  }

  String cookie() {
    return secret;
  }

  String id() {
    return Sha256.of("id:" + secret);
  }

  String csrf() {
    return Sha256.of("csrf:" + secret);
  }

  /** For a key that stands for a sign-in under way. */
  SingleSignOn.Attempt attempt() {
    return new SingleSignOn.Attempt(
        Sha256.of("state:" + secret),
        Sha256.of("nonce:" + secret),
        Sha256.of("verifier:" + secret));
  }

  boolean accepts(@Nullable String csrf) {
    return csrf != null && MessageDigest.isEqual(csrf.getBytes(UTF_8), csrf().getBytes(UTF_8));
  }

  String seal(String token) {
    byte[] nonce = random(NONCE_BYTES);
    return HexFormat.of().formatHex(nonce)
        + ":"
        + HexFormat.of().formatHex(crypt(Cipher.ENCRYPT_MODE, nonce, token.getBytes(UTF_8)));
  }

  String open(String stored) {
    String[] parts = stored.split(":");
    return new String(
        crypt(
            Cipher.DECRYPT_MODE,
            HexFormat.of().parseHex(parts[0]),
            HexFormat.of().parseHex(parts[1])),
        UTF_8);
  }

  private byte[] crypt(int mode, byte[] nonce, byte[] input) {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          mode,
          new SecretKeySpec(HexFormat.of().parseHex(Sha256.of("key:" + secret)), "AES"),
          new GCMParameterSpec(128, nonce));
      return cipher.doFinal(input);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("A session's token could not be sealed or opened.", e);
    }
  }

  private static byte[] random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return bytes;
  }
}
