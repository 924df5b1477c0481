package dev.dbadesk.tsql.review;

import dev.dbadesk.tsql.Token;
import java.util.Set;

/** Tells a WHERE clause that chooses rows from one that is plainly always true. */
final class Conditions {
  private static final Set<String> OPERATORS =
      Tokens.words("AND NOT IS NULL LIKE IN BETWEEN END ELSE");

  private static final Set<String> JOINERS = Tokens.words(". + - * / % & | ^ COLLATE NOT");

  private Conditions() {}

  /** Passes the condition. It limits rows if each side of every outermost OR does. */
  static boolean limitsRows(Tokens in) {
    int level = in.depth();
    boolean all = true;
    boolean side = false;
    while (in.within(level) && !(in.depth() == level && in.at("OPTION"))) {
      if (in.depth() == level && in.take("OR")) {
        all &= side;
        side = false;
      } else if (in.word(1).equals("=") && comparesPlainly(in)) {
        side |= !in.peek(0).value().equalsIgnoreCase(in.peek(2).value());
        in.advance();
        in.advance();
        in.advance();
      } else {
        side |= in.atVariable() || (in.peek(0).isName() && !OPERATORS.contains(in.word()));
        in.advance();
      }
    }
    return all && side;
  }

  /** Two single tokens of a kind, as in {@code 1 = 1} or {@code Id = Id}. */
  private static boolean comparesPlainly(Tokens in) {
    Token.Kind kind = in.peek(0).kind();
    return kind == in.peek(2).kind()
        && kind != Token.Kind.PUNCTUATION
        && (kind != Token.Kind.WORD || in.isName(2))
        && !JOINERS.contains(in.previous())
        && !JOINERS.contains(in.word(3));
  }
}
