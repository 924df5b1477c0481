package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;

/** Parses values and search conditions. */
final class Expressions {
  private static final String[] COMPARISONS =
      "=,<>,!=,<=,>=,<,>,IS NULL,IS NOT NULL,IN,NOT IN,BETWEEN,NOT BETWEEN,LIKE,NOT LIKE"
          .split(",");

  private Expressions() {}

  static Sql condition(Parser p) {
    return requireCondition(p, or(p));
  }

  private static Sql requireCondition(Parser p, Sql sql) {
    if (sql instanceof Sql.Condition) {
      return sql;
    }
    throw SqlError.of(4145, p.peek().text()).at(p.peek().line());
  }

  private static Sql test(Object... parts) {
    return new Sql.Condition(Sql.of("(", Sql.of(parts), ")"));
  }

  private static Sql or(Parser p) {
    Sql left = and(p);
    while (p.accept("OR")) {
      left = test(requireCondition(p, left), " OR ", requireCondition(p, and(p)));
    }
    return left;
  }

  private static Sql and(Parser p) {
    Sql left = comparison(p);
    while (p.accept("AND")) {
      left = test(requireCondition(p, left), " AND ", requireCondition(p, comparison(p)));
    }
    return left;
  }

  private static Sql comparison(Parser p) {
    if (p.accept("NOT")) {
      return test("NOT ", requireCondition(p, comparison(p)));
    }
    if (p.accept("EXISTS")) {
      return test("EXISTS (", p.enclosed(() -> Queries.subquery(p)), ")");
    }
    Sql left = value(p);
    String operator = p.oneOf(COMPARISONS);
    String spaced = " " + operator + " ";
    return switch (operator) {
      case "" -> left;
      case "IS NULL", "IS NOT NULL" -> test(left, spaced);
      case "IN", "NOT IN" ->
          test(
              left,
              spaced,
              "(",
              p.at("( SELECT")
                  ? p.enclosed(() -> Queries.subquery(p))
                  : p.parenthesized(() -> value(p)),
              ")");
      case "BETWEEN", "NOT BETWEEN" ->
          test(left, spaced, value(p), " ", p.expectOneOf("AND"), " ", value(p));
      case "LIKE", "NOT LIKE" ->
          test(
              operator.replace("LIKE", ""),
              Functions.call(
                  "LIKE", List.of(left, value(p), p.accept("ESCAPE") ? value(p) : Sql.of("''"))));
      default -> test(left, spaced, value(p));
    };
  }

  static Sql value(Parser p) {
    Sql left = term(p);
    while (true) {
      String operator = p.oneOf("+", "-", "&", "|", "^");
      if (operator.isEmpty()) {
        return left;
      }
      left =
          switch (operator) {
            case "&" -> Sql.of("BITAND(", left, ", ", term(p), ")");
            case "|" -> Sql.of("BITOR(", left, ", ", term(p), ")");
            case "^" -> Sql.of("BITXOR(", left, ", ", term(p), ")");
            default -> Sql.of("(", left, " ", operator, " ", term(p), ")");
          };
    }
  }

  /** The right side of {@code =}, {@code +=} and their like. */
  static Sql assigned(Parser p, Sql target) {
    String operator = p.expectOneOf("=", "+=", "-=", "*=", "/=");
    if (!operator.equals("=")) {
      return Sql.of("(", target, " ", operator.charAt(0), " ", value(p), ")");
    }
    return valueOrDefault(p);
  }

  static Sql valueOrDefault(Parser p) {
    return p.accept("DEFAULT") ? Sql.of("DEFAULT") : value(p);
  }

  private static Sql term(Parser p) {
    Sql left = primary(p);
    while (p.at("*") || p.at("/") || p.at("%")) {
      String operator = p.next().text();
      Sql right = primary(p);
      // H2 would work out a constant 1/0 at once, even in a branch of a CASE that is not taken.
      Sql late = operator.equals("*") ? right : Sql.of("CASE WHEN RAND() < 2 THEN ", right, " END");
      left = Sql.of("(", left, " ", operator, " ", late, ")");
    }
    return left;
  }

  static Sql variable(String name) {
    return s -> {
      Variable variable = s.frame.variable(name);
      return variable.type.literal(variable.value);
    };
  }

  static Sql primary(Parser p) {
    Sql value = uncollated(p);
    // All text here already compares as the collations that this accepts do.
    TableElements.collation(p);
    return value;
  }

  private static Sql uncollated(Parser p) {
    return switch (p.peek().kind()) {
      case STRING -> Sql.of(SqlType.TEXT.literal(p.next().text()));
      case NUMBER ->
          Sql.of(
              p.peek().key().contains("E")
                  ? SqlType.named("float").cast(p.next().text())
                  : p.next().text());
      case BINARY -> {
        String digits = p.next().text().substring(2);
        yield Sql.of("X'", digits.length() % 2 == 0 ? "" : "0", digits, "'");
      }
      case VARIABLE -> {
        if (p.peek().key().startsWith("@@")) {
          yield Functions.call(p.next().key(), List.of());
        }
        p.variablesRead.add(p.peek().key());
        yield variable(p.declaredVariable());
      }
      case SYMBOL -> symbol(p);
      default -> word(p);
    };
  }

  private static Sql symbol(Parser p) {
    if (p.at("-") || p.at("+")) {
      return Sql.of("(", p.next().text(), primary(p), ")");
    }
    if (p.at("( SELECT")) {
      return Sql.of("(", p.enclosed(() -> Queries.subquery(p)), ")");
    }
    return p.enclosed(() -> or(p));
  }

  private static Sql word(Parser p) {
    if (p.accept("NULL")) {
      return Sql.of("NULL");
    }
    if (p.accept("CASE")) {
      return caseExpression(p);
    }
    if (p.at("NEXT VALUE FOR")) {
      throw SqlError.unsupported("A sequence");
    }
    String bare = p.oneOf("CURRENT_TIMESTAMP", "SYSTEM_USER", "CURRENT_USER", "USER");
    if (!bare.isEmpty()) {
      return Functions.call(bare, List.of());
    }
    if (p.peek(1).key().equals("(")
        && (p.atName() || p.at("CONVERT") || Functions.exists(p.peek().key()))) {
      String function = Text.upper(p.next().text());
      return p.enclosed(() -> FunctionSyntax.arguments(p, function))
          .apply(FunctionSyntax.window(p));
    }
    List<String> parts = new ArrayList<>(List.of(p.name()));
    while (p.accept(".")) {
      parts.add(p.accept("*") ? "*" : p.name());
    }
    if (p.at("(") && !p.at("( SELECT")) {
      throw SqlError.unsupported("The function " + String.join(".", parts));
    }
    return p.column(parts);
  }

  private static Sql caseExpression(Parser p) {
    boolean searched = p.at("WHEN");
    Sql sql = Sql.of("CASE ", searched ? "" : value(p));
    do {
      p.expect("WHEN");
      sql = Sql.of(sql, " WHEN ", searched ? condition(p) : value(p));
      p.expect("THEN");
      sql = Sql.of(sql, " THEN ", value(p));
    } while (p.at("WHEN"));
    return Sql.of(
        sql, p.accept("ELSE") ? Sql.of(" ELSE ", value(p)) : "", " ", p.expectOneOf("END"));
  }
}
