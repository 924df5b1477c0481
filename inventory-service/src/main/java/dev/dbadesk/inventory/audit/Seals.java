package dev.dbadesk.inventory.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Signs hashes with a key that the database never sees, if the desk has one. */
@Startup
@Singleton
class Seals {
  private static final String ALGORITHM = "HmacSHA256";
  private static final int SHORTEST_KEY = 32;

  private final @Nullable SecretKeySpec key;
  private final long from;

  /**
   * Where sealing began is a setting, because whoever can forge entries can also blank their seals.
   */
  Seals(
      @ConfigProperty(name = "dbadesk.audit.key") Optional<String> key,
      @ConfigProperty(name = "dbadesk.audit.sealed-from", defaultValue = "1") long from) {
    if (key.filter(text -> text.length() < SHORTEST_KEY).isPresent()) {
      throw new IllegalArgumentException(
          "DBADESK_AUDIT_KEY is too short. Give it at least "
              + SHORTEST_KEY
              + " random characters.");
    }
    this.key = key.map(text -> new SecretKeySpec(text.getBytes(UTF_8), ALGORITHM)).orElse(null);
    this.from = from;
  }

  @Nullable String of(String hash) {
    if (key == null) {
      return null;
    }
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      return HexFormat.of().formatHex(mac.doFinal(hash.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  boolean cover(long seq) {
    return key != null && seq >= from;
  }
}
