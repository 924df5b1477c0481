package dev.dbadesk.artifacts;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the script variables whose values are kept from people. */
public final class SecretVariables {
  /** What is shown in place of a secret. */
  public static final String MASK = "****";

  private static final Pattern NAME = Pattern.compile("(?i)pass|pwd|secret|token|key|credential");
  private static final Pattern SETVAR =
      Pattern.compile("(?is)(\\s*+:setvar\\s++(\\S++)\\s++)(\\S.*)");

  /** What could end a comment, a literal or a name, and so have code after it. */
  private static final Pattern CLOSER = Pattern.compile("\\*/|['\\]]");

  private SecretVariables() {}

  public static boolean isSecret(String name) {
    return NAME.matcher(name).find();
  }

  /**
   * A script's line, without the value if it sets a secret variable. A line that may only look like
   * a command is left whole, or it could hide code from an approver.
   */
  static String masked(String line) {
    Matcher command = SETVAR.matcher(line);
    return command.matches() && isSecret(command.group(2)) && !CLOSER.matcher(line).find()
        ? command.group(1) + MASK
        : line;
  }
}
