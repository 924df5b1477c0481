package dev.dbadesk.catalog.settings;

import dev.dbadesk.estate.Baseline;

/**
 * A row of sys.configurations.
 *
 * @param dynamic whether RECONFIGURE puts it in use; if not, a restart does
 */
public record Option(
    String name,
    long value,
    long inUse,
    long minimum,
    long maximum,
    boolean dynamic,
    boolean advanced) {
  public static final String SHOW_ADVANCED = "show advanced options";

  /** Whether its value awaits RECONFIGURE or a restart. */
  public boolean pending() {
    return !runsAs(value);
  }

  /** Whether this value is in use. A few show another number in place of the default, 0. */
  public boolean runsAs(long wanted) {
    return inUse == wanted
        || (wanted == 0
            && switch (name) {
              case Baseline.MIN_MEMORY -> inUse == 8 || inUse == 16;
              case Baseline.MAX_MEMORY -> inUse == Integer.MAX_VALUE;
              default -> false;
            });
  }
}
