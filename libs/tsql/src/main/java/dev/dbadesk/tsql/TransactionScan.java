package dev.dbadesk.tsql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** One pass over a batch's tokens that gathers its {@link TransactionTraits}. */
final class TransactionScan {
  private static final int MAX_REFUSALS = 1000;
  private static final Set<String> MODULES = Set.of("PROC", "PROCEDURE", "FUNCTION", "TRIGGER");
  private static final Pattern COMMIT = Pattern.compile("(?i)(?<![a-z_@#])COMMIT\\b");
  private static final Pattern ROLLBACK =
      Pattern.compile("(?i)(?<![a-z_@#])ROLLBACK\\b(?!\\s++(?:IMMEDIATE\\b|AFTER\\s++\\d))");

  private final Batch batch;
  private final TokenWindow tokens;
  private final List<Refusal> refusals = new ArrayList<>();
  private boolean commits;
  private boolean rollsBack;
  private boolean executes;
  private boolean inPermissionList;

  /** True at first because a batch's first statement may call a procedure without EXEC. */
  private boolean inProcedureName = true;

  TransactionScan(Batch batch) {
    this.batch = batch;
    this.tokens = new TokenWindow(batch.text());
  }

  TransactionTraits run() {
    while (tokens.peek(0).is(";")) {
      tokens.advance();
    }
    boolean module = definesModule();
    for (; !tokens.atEnd(); tokens.advance()) {
      if (module) {
        visitModule();
      } else {
        visit();
      }
    }
    if (executes) {
      Lexer.tokens(batch.text()).forEach(this::visitDynamicSql);
    }
    return new TransactionTraits(refusals, commits, rollsBack);
  }

  /** Such a definition must start its batch, and takes the rest of it as its body. */
  private boolean definesModule() {
    int kind = tokens.reads(0, "CREATE", "OR", "ALTER") ? 3 : 1;
    return (tokens.reads(0, "CREATE") || tokens.reads(0, "ALTER"))
        && MODULES.contains(tokens.keyword(kind));
  }

  private void visitModule() {
    if (tokens.reads(0, "NATIVE_COMPILATION")
        && (tokens.previous().is("WITH") || tokens.previous().is(","))) {
      refuse("WITH NATIVE_COMPILATION");
    }
  }

  private void visit() {
    if (inProcedureName) {
      visitProcedureName();
    }
    String keyword = tokens.previous().is(".") ? "" : tokens.keyword(0);
    if (inPermissionList) {
      inPermissionList = !keyword.equals("TO") && !keyword.equals("FROM");
      return;
    }
    switch (keyword) {
      case "GRANT", "DENY", "REVOKE" -> inPermissionList = !tokens.previous().is("WITH");
      case "COMMIT" -> commits = true;
      case "ROLLBACK" -> rollsBack |= !tokens.previous().is("WITH");
      case "EXEC", "EXECUTE" -> {
        executes = true;
        inProcedureName = true;
      }
      default -> {
        String statement = NonTransactional.statementAt(keyword, tokens);
        if (statement != null) {
          refuse(statement);
        }
      }
    }
  }

  /** Follows {@code @status = server.database.schema.name} to its last part. */
  private void visitProcedureName() {
    Token token = tokens.peek(0);
    Token next = tokens.peek(1);
    inProcedureName =
        token.is(".")
            || token.is("=")
            || next.is(".")
            || (token.kind() == Token.Kind.VARIABLE && next.is("="));
    if (!inProcedureName && token.isName()) {
      String name = token.value().toLowerCase(Locale.ROOT);
      executes |= name.equals("sp_executesql");
      if (NonTransactional.isProcedure(name)) {
        refuse(name);
      }
    }
  }

  /** Double quotes make a string too, when QUOTED_IDENTIFIER is off. */
  private void visitDynamicSql(Token token) {
    if (token.kind() == Token.Kind.STRING || token.kind() == Token.Kind.QUOTED_IDENTIFIER) {
      commits = commits || COMMIT.matcher(token.text()).find();
      rollsBack = rollsBack || ROLLBACK.matcher(token.text()).find();
    }
  }

  private void refuse(String statement) {
    if (refusals.size() < MAX_REFUSALS) {
      refusals.add(new Refusal(statement, batch.locate(tokens.peek(0))));
    }
  }
}
