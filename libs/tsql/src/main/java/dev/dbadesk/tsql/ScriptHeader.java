package dev.dbadesk.tsql;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a script tells the desk in the comments before its first statement. */
public final class ScriptHeader {
  /** A line of a comment that addresses the desk, after any comment marks and decoration. */
  private static final Pattern DIRECTIVE = Pattern.compile("(?im)^[-/*\\h]*+dbadesk\\h*+:");

  private static final Pattern NO_TRANSACTION =
      Pattern.compile("(?im)[\\h\\v]*+no\\h*+-\\h*+transaction[-/*\\h]*+$");

  private ScriptHeader() {}

  /**
   * Whether the header says {@code dbadesk: no-transaction}.
   *
   * @throws ScriptException if it says {@code dbadesk:} and anything else
   */
  public static boolean optsOutOfTransaction(Batch firstBatch) {
    boolean optsOut = false;
    for (Token token : Lexer.tokens(firstBatch.text())) {
      if (!token.isComment()) {
        break;
      }
      String comment = token.text();
      Matcher directive = DIRECTIVE.matcher(comment);
      while (directive.find()) {
        if (!NO_TRANSACTION
            .matcher(comment)
            .region(directive.end(), comment.length())
            .lookingAt()) {
          throw new ScriptException(
              firstBatch.positionAt(token.offset() + directive.start()),
              "This dbadesk: comment is not understood. Write \"dbadesk: no-transaction\" with nothing else on the line, or remove it.");
        }
        optsOut = true;
      }
    }
    return optsOut;
  }
}
