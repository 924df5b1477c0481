package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A place in a batch's tokens, with what has been declared so far. */
final class Parser {
  private static final Set<String> RESERVED =
      Text.words(
          """
      ADD ALL ALTER AND ANY AS ASC AUTHORIZATION BACKUP BEGIN BETWEEN BREAK BULK BY CASCADE CASE
      CHECK CHECKPOINT CLOSE CLUSTERED COALESCE COLLATE COLUMN COMMIT CONSTRAINT CONTINUE CONVERT
      CREATE CROSS CURRENT CURRENT_TIMESTAMP CURRENT_USER CURSOR DATABASE DBCC DEALLOCATE DECLARE
      DEFAULT DELETE DENY DESC DISTINCT DROP ELSE END ESCAPE EXCEPT EXEC EXECUTE EXISTS FETCH FILE
      FOR FOREIGN FROM FULL FUNCTION GOTO GRANT GROUP HAVING HOLDLOCK IDENTITY IF IN INDEX INNER
      INSERT INTERSECT INTO IS JOIN KEY KILL LEFT LIKE MERGE NOCHECK NONCLUSTERED NOT NULL NULLIF OF
      OFF ON OPEN OPTION OR ORDER OUTER OVER PERCENT PIVOT PLAN PRIMARY PRINT PROC PROCEDURE PUBLIC
      RAISERROR RECONFIGURE REFERENCES RESTORE RETURN REVERT REVOKE RIGHT ROLLBACK SAVE SCHEMA
      SELECT SET SHUTDOWN SYSTEM_USER TABLE THEN TO TOP TRAN TRANSACTION TRIGGER TRUNCATE UNION
      UNIQUE UNPIVOT UPDATE USE USER VALUES VIEW WAITFOR WHEN WHERE WHILE WITH""");

  /** Valid T-SQL that the grammar lacks, which must not be reported as a syntax error. */
  private static final Set<String> UNSUPPORTED =
      Text.words(
          """
      APPLY COLLATE CURSOR FOR OUTPUT PERCENT PIVOT UNPIVOT TIES WITHIN ANY ALL SOME ROWS RANGE
      OFFSET SPARSE PERIOD MASKED GENERATED SWITCH REBUILD NOCHECK ENABLE DISABLE CURRENT :: $""");

  final String source;
  final Map<String, SqlType> variables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Map<String, Name> tableVariables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Set<Name> tablesRead = new LinkedHashSet<>();
  final List<String> variablesRead = new ArrayList<>();
  final Set<String> commonTables = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** What SQL Server finds out when it compiles the batch, before any of it runs. */
  final List<Statement> checks = new ArrayList<>();

  /** Complete once the statement is parsed, and then checked against permissions on columns. */
  List<Sql.ColumnReference> columnsRead = new ArrayList<>();

  int statements;
  int statementLine = 1;
  int loops;
  int catches;
  boolean changesDatabase;
  private final Set<List<String>> shapes = new HashSet<>();
  private final List<Token> tokens;
  private int position;

  Parser(String source) {
    this.source = source;
    tokens = Lexer.tokens(source);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  int position() {
    return position;
  }

  /** The tokens taken since a position, in parentheses, as the catalog keeps an expression. */
  String writtenSince(int start) {
    return Declared.expression(tokens.subList(start, position));
  }

  /**
   * Whether the tokens since a position differ from each earlier such run in more than numbers and
   * whose catalog they read, and so may name other columns.
   */
  boolean isNewShape(int start) {
    return shapes.add(
        IntStream.range(start, position)
            .filter(
                at ->
                    tokens.get(at).kind() != Token.Kind.NUMBER
                        && !(at + 2 < position
                            && tokens.get(at + 1).text().equals(".")
                            && tokens.get(at + 2).text().equals("sys")))
            .mapToObj(at -> tokens.get(at).text())
            .toList());
  }

  Token next() {
    if (at(Token.Kind.END)) {
      throw unexpected();
    }
    return tokens.get(position++);
  }

  boolean at(Token.Kind kind) {
    return peek().kind() == kind;
  }

  /** Whether these keywords or symbols, separated by spaces, come next. */
  boolean at(String phrase) {
    return match(phrase) > 0;
  }

  boolean accept(String phrase) {
    int length = match(phrase);
    position += length;
    return length > 0;
  }

  private int match(String phrase) {
    if (phrase.indexOf(' ') < 0) {
      return peek().key().equals(phrase) ? 1 : 0;
    }
    if (!phrase.startsWith(peek().key())) {
      return 0;
    }
    String[] words = phrase.split(" ");
    for (int i = 0; i < words.length; i++) {
      if (!peek(i).key().equals(words[i])) {
        return 0;
      }
    }
    return words.length;
  }

  /** The first of the phrases that comes next, consumed; or the empty string. */
  String oneOf(String... phrases) {
    for (String phrase : phrases) {
      if (accept(phrase)) {
        return phrase;
      }
    }
    return "";
  }

  boolean acceptAny(String... phrases) {
    return !oneOf(phrases).isEmpty();
  }

  String expectOneOf(String... phrases) {
    String found = oneOf(phrases);
    if (found.isEmpty()) {
      throw unexpected();
    }
    return found;
  }

  void expect(String phrase) {
    expectOneOf(phrase);
  }

  boolean atName() {
    return at(Token.Kind.QUOTED_NAME) || (at(Token.Kind.WORD) && !RESERVED.contains(peek().key()));
  }

  String name() {
    if (!atName()) {
      throw unexpected();
    }
    if (peek().text().length() > 128) {
      throw SqlError.of(103, peek().text().substring(0, 128));
    }
    return next().text();
  }

  String take(Token.Kind kind) {
    if (!at(kind)) {
      throw unexpected();
    }
    return next().text();
  }

  int integer() {
    return Conversions.integer(oneOf("-") + take(Token.Kind.NUMBER));
  }

  Sql.ColumnReference column(List<String> parts) {
    var reference = new Sql.ColumnReference(parts);
    columnsRead.add(reference);
    return reference;
  }

  String declaredVariable() {
    int line = peek().line();
    String name = take(Token.Kind.VARIABLE);
    if (!variables.containsKey(name)) {
      throw SqlError.of(137, name).at(line);
    }
    return name;
  }

  void declare(String name, SqlType type) {
    if (variables.put(name, type) != null || tableVariables.containsKey(name)) {
      throw SqlError.of(134, name);
    }
  }

  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  <T> List<T> parenthesized(Supplier<T> item) {
    return enclosed(() -> list(item));
  }

  <T> T enclosed(Supplier<T> content) {
    expect("(");
    T result = content.get();
    expect(")");
    return result;
  }

  /** Passes over hints and storage options, which change no result. */
  void skipParentheses() {
    expect("(");
    while (!accept(")")) {
      if (at("IGNORE_DUP_KEY = ON") || at("SYSTEM_VERSIONING") || at("DROP_EXISTING = ON")) {
        throw SqlError.unsupported(peek().key());
      }
      if (at("(")) {
        skipParentheses();
      } else {
        next();
      }
    }
  }

  void requireFirstInBatch(String statement) {
    if (statements > 1) {
      throw SqlError.of(111, statement);
    }
  }

  SqlError unexpected() {
    Token token = at(Token.Kind.END) && position > 0 ? tokens.get(position - 1) : peek();
    if (UNSUPPORTED.contains(token.key())) {
      return SqlError.unsupported("This use of " + token.key()).at(token.line());
    }
    return SqlError.of(RESERVED.contains(peek().key()) ? 156 : 102, token.text()).at(token.line());
  }
}
