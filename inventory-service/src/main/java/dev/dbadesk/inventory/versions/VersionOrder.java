package dev.dbadesk.inventory.versions;

import dev.dbadesk.tsql.NaturalOrder;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/** The order of versions: 1.9 is before 1.10, and 2.1 is the same as 2.1.0. */
final class VersionOrder {
  static final Comparator<String> ASCENDING =
      Comparator.comparing(VersionOrder::plain, NaturalOrder.PATHS);

  private static final Pattern IDLE_ZEROS = Pattern.compile("(\\.0+)+$|(?<!\\d)0+(?=\\d)");

  private VersionOrder() {}

  /** With dots as slashes, which sort a version before any that it begins. */
  private static String plain(String version) {
    return IDLE_ZEROS.matcher(version.toLowerCase(Locale.ROOT)).replaceAll("").replace('.', '/');
  }
}
