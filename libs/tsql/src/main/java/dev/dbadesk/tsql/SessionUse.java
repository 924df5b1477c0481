package dev.dbadesk.tsql;

import java.util.Locale;
import java.util.Set;

/**
 * Tells the batches that only change tables and their rows from those that may change their
 * session, or read what an earlier batch left in it. In doubt, a batch is of the second sort.
 */
public final class SessionUse {
  /** Any other first word could be a procedure's name. */
  private static final Set<String> OPENINGS =
      words("INSERT UPDATE DELETE MERGE TRUNCATE SELECT WITH CREATE ALTER DROP IF PRINT WAITFOR");

  /** Statements that reach beyond tables, and functions whose value lasts from batch to batch. */
  private static final Set<String> STATEFUL =
      words(
          """
 USE EXEC EXECUTE SETUSER REVERT GRANT DENY REVOKE DECLARE OPEN CLOSE FETCH DEALLOCATE
 TRAN TRANSACTION COMMIT ROLLBACK SAVE DIALOG CONVERSATION DBCC KILL RECONFIGURE SHUTDOWN
 BACKUP RESTORE BULK OPENQUERY OPENROWSET OPENDATASOURCE
 SCOPE_IDENTITY CONTEXT_INFO SESSION_CONTEXT ROWCOUNT_BIG CURSOR_STATUS RAND
 """);

  private static final Set<String> DEFINING = words("CREATE ALTER DROP");
  private static final Set<String> OF_TABLES =
      words("TABLE COLUMN CONSTRAINT INDEX UNIQUE CLUSTERED NONCLUSTERED");

  private SessionUse() {}

  public static boolean isNeutral(String batch) {
    String twoBack = "";
    String oneBack = "";
    for (Token token : Lexer.tokens(batch)) {
      if (token.isComment() || (oneBack.isEmpty() && token.is(";"))) {
        continue;
      }
      String word =
          token.kind() == Token.Kind.WORD || token.kind() == Token.Kind.PUNCTUATION
              ? token.text().toUpperCase(Locale.ROOT)
              : "?";
      if (isStateful(token, word) || !mayFollow(twoBack, oneBack, word)) {
        return false;
      }
      twoBack = oneBack;
      oneBack = word;
    }
    return !oneBack.equals("SET");
  }

  /**
   * Under some collations the server takes other characters for # and @, so only ASCII names pass.
   */
  private static boolean isStateful(Token token, String word) {
    return token.kind() == Token.Kind.VARIABLE
        || STATEFUL.contains(word)
        || (token.kind() != Token.Kind.STRING
            && token.text().chars().anyMatch(c -> c == '#' || c > '~'));
  }

  private static boolean mayFollow(String twoBack, String oneBack, String word) {
    if (oneBack.isEmpty()) {
      return OPENINGS.contains(word);
    }
    // No option is set with an equals sign, so this SET is an UPDATE's.
    if (twoBack.equals("SET")) {
      return word.equals("=") || word.equals(".");
    }
    return !DEFINING.contains(oneBack) || OF_TABLES.contains(word);
  }

  private static Set<String> words(String list) {
    return Set.of(list.strip().split("\\s+"));
  }
}
