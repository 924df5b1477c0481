package dev.dbadesk.inventory.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dbadesk.inventory.history.StoredText;
import dev.dbadesk.service.Wording;
import org.jspecify.annotations.Nullable;

/** Text that PostgreSQL gives back as it was hashed, whatever was typed. */
final class AuditText {
  /** Keeps a name within what an index entry may hold. */
  private static final int MAX_NAME = 500;

  private AuditText() {}

  static String of(String text) {
    // Encoding replaces half of a surrogate pair.
    return new String(requireNonNull(StoredText.of(text)).getBytes(UTF_8), UTF_8);
  }

  static @Nullable String name(@Nullable String text) {
    return text == null ? null : Wording.shortened(of(text), MAX_NAME);
  }
}
