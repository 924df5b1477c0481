package dev.dbadesk.tsql;

/**
 * Bounds on one script.
 *
 * @param batchChars characters in a batch; half as many if any is beyond Latin-1
 * @param repeat the count after GO
 * @param includeDepth levels of {@code :r}
 * @param expandedChars characters in all, after includes and substitution
 */
public record Limits(int batchChars, int repeat, int includeDepth, long expandedChars) {
  public static final Limits DEFAULT = new Limits(32 << 20, 1_000_000, 16, 320L << 20);

  /** How often a script may use {@code :r}. Empty files cost time but no characters. */
  public static final int INCLUDES = 50_000;

  /** Commands in a script, with each GO counted as often as it sends its batch. */
  public static final int COMMANDS = 5_000_000;

  /** Characters in the arguments of one sqlcmd command. */
  public static final int COMMAND_CHARS = 1 << 20;
}
