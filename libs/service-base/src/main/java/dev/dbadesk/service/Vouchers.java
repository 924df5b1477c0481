package dev.dbadesk.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Json;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Short-lived tokens, signed with the service key, by which the service that recognised a caller
 * tells another who it is. Users never hold one.
 */
@Singleton
public class Vouchers implements TokenRecognizer {
  /** A voucher is used at once; this allows for hosts whose clocks differ. */
  static final Duration LIFETIME = Duration.ofSeconds(60);

  private static final String PREFIX = "dbadesk-voucher:";
  private static final String ALGORITHM = "HmacSHA256";

  /** What is signed. */
  public record Claim(Caller caller, Instant expiresAt) {}

  private final SecretKeySpec key;
  private final Clock clock;

  @Inject
  Vouchers(ServiceKey key) {
    this(key.token(), Clock.systemUTC());
  }

  Vouchers(String key, Clock clock) {
    this.key = new SecretKeySpec(key.getBytes(UTF_8), ALGORITHM);
    this.clock = clock;
  }

  public String issue(Caller caller) {
    Claim claim = new Claim(caller, clock.instant().plus(LIFETIME));
    return signed(PREFIX + encoded(Json.write(claim).getBytes(UTF_8)));
  }

  @Override
  public boolean claims(String token) {
    return token.startsWith(PREFIX);
  }

  @Override
  public Caller recognize(String token) {
    String text = token.substring(0, Math.max(0, token.lastIndexOf(':')));
    if (!claims(text)
        || !MessageDigest.isEqual(signed(text).getBytes(UTF_8), token.getBytes(UTF_8))) {
      throw new Problem(
          401,
          "The voucher was not signed with this service's key. Give every service the same artifact folder.");
    }
    Claim claim =
        Json.read(Base64.getUrlDecoder().decode(text.substring(PREFIX.length())), Claim.class);
    if (!clock.instant().isBefore(claim.expiresAt())) {
      throw new Problem(
          401, "The voucher has expired. Set the clocks of the services' hosts alike.");
    }
    return claim.caller();
  }

  private String signed(String text) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      return text + ":" + encoded(mac.doFinal(text.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String encoded(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
