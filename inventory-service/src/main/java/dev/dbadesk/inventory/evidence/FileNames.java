package dev.dbadesk.inventory.evidence;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Paths in the zip that every system can unpack. */
final class FileNames {
  /** Leaves room, within Windows's 260 characters, for the folder that the zip is unpacked in. */
  private static final int MAX_PART = 40;

  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern UNSAFE = Pattern.compile("[^A-Za-z0-9-]+");

  private FileNames() {}

  /**
   * The leading number keeps apart names that differ only in case or in what is replaced, and none
   * is a device's, such as CON.
   */
  static String folder(long number, LocalDate day, @Nullable String source, String database) {
    return String.format(
        Locale.ROOT,
        "attempts/%s/%06d_%s_%s/",
        day,
        number,
        safe(requireNonNullElse(source, "unknown")),
        safe(database));
  }

  private static String safe(String name) {
    String plain =
        UNSAFE
            .matcher(
                ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFD)).replaceAll(""))
            .replaceAll("_");
    return plain.substring(0, Math.min(plain.length(), MAX_PART));
  }
}
