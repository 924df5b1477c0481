package dev.dbadesk.inventory.history;

import org.jspecify.annotations.Nullable;

/** Text as PostgreSQL can hold it. */
public final class StoredText {
  private StoredText() {}

  /** A script can raise an error with a NUL in it, which must not cost its outcome its record. */
  public static @Nullable String of(@Nullable String text) {
    return text == null ? null : text.replace('\0', '\uFFFD');
  }
}
