package dev.dbadesk.events;

import org.jspecify.annotations.Nullable;

/**
 * Grows a database's log to a size, in steps.
 *
 * @param file the logical name of the file that is to have this size; without it, the size is that
 *     of the whole log
 */
public record GrowLogPayload(String database, long sizeMb, long stepMb, @Nullable String file)
    implements Payload {
  public static final String KIND = "grow-log";

  @Override
  public String worker() {
    return "executor";
  }
}
