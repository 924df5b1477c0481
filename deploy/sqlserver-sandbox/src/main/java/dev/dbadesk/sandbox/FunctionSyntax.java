package dev.dbadesk.sandbox;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Parses what stands between a function's parentheses, and the OVER clause after them. */
final class FunctionSyntax {
  private static final Map<String, String> DATE_PARTS = new HashMap<>();

  static {
    for (String spellings :
        List.of(
            "YEAR YY YYYY",
            "MONTH MM M",
            "DAY DD D",
            "HOUR HH",
            "MINUTE MI N",
            "SECOND SS S",
            "MILLISECOND MS")) {
      Text.words(spellings).forEach(word -> DATE_PARTS.put(word, spellings.split(" ")[0]));
    }
  }

  private FunctionSyntax() {}

  /** Returns the call, given its OVER clause. */
  static UnaryOperator<Sql> arguments(Parser p, String function) {
    return switch (function) {
      case "COUNT", "COUNT_BIG", "SUM", "MIN", "MAX", "AVG" -> aggregate(p, function);
      case "ROW_NUMBER" -> over -> Sql.of(function, "()", over);
      default -> {
        Sql call = scalar(p, function);
        yield over -> Sql.of(call, over);
      }
    };
  }

  static Sql window(Parser p) {
    if (!p.accept("OVER")) {
      return Sql.of();
    }
    return p.enclosed(
        () ->
            Sql.of(
                " OVER (",
                p.accept("PARTITION BY")
                    ? Sql.of("PARTITION BY ", p.list(() -> Expressions.value(p)))
                    : "",
                Queries.orderBy(p),
                ")"));
  }

  private static UnaryOperator<Sql> aggregate(Parser p, String function) {
    Sql argument =
        p.accept("*")
            ? Sql.of("(*)")
            : Sql.of("(", p.oneOf("DISTINCT"), " ", Expressions.value(p), ")");
    return over ->
        switch (function) {
          case "COUNT" -> Sql.of("CAST(COUNT", argument, over, " AS INT)");
          case "COUNT_BIG" -> Sql.of("COUNT", argument, over);
          // The average of integers is an integer in T-SQL.
          case "AVG" -> Sql.of("(SUM", argument, over, " / COUNT", argument, over, ")");
          default -> Sql.of(function, argument, over);
        };
  }

  private static Sql scalar(Parser p, String function) {
    return switch (function) {
      case "CAST", "TRY_CAST" -> {
        Sql value = Expressions.value(p);
        p.expect("AS");
        yield convert(function, value, SqlType.parse(p, 30), Sql.of("NULL"));
      }
      case "CONVERT", "TRY_CONVERT" -> {
        SqlType type = SqlType.parse(p, 30);
        yield convert(
            function, nextArgument(p), type, p.at(",") ? nextArgument(p) : Sql.of("NULL"));
      }
      case "IIF" -> {
        Sql when = Sql.of("CASE WHEN ", Expressions.condition(p));
        yield Sql.of(when, " THEN ", nextArgument(p), " ELSE ", nextArgument(p), " END");
      }
      case "DATEADD", "DATEDIFF" -> {
        Sql call =
            Sql.of(function, "(", List.of(datePart(p), nextArgument(p), nextArgument(p)), ")");
        yield function.equals("DATEADD") ? call : Sql.of("CAST(", call, " AS INT)");
      }
      case "DATEPART" ->
          p.acceptAny("TZOFFSET", "TZ")
              ? offsetMinutes(nextArgument(p))
              : Sql.of("EXTRACT(", datePart(p), " FROM ", nextArgument(p), ")");
      default ->
          Functions.call(function, p.at(")") ? List.of() : p.list(() -> Expressions.value(p)));
    };
  }

  private static Sql offsetMinutes(Sql moment) {
    return Sql.of(
        "(EXTRACT(TIMEZONE_HOUR FROM ",
        moment,
        ") * 60 + EXTRACT(TIMEZONE_MINUTE FROM ",
        moment,
        "))");
  }

  private static Sql nextArgument(Parser p) {
    p.expect(",");
    return Expressions.value(p);
  }

  private static String datePart(Parser p) {
    String part = DATE_PARTS.get(p.peek().key());
    if (part == null) {
      throw SqlError.unsupported("The date part " + p.peek().text());
    }
    p.next();
    return part;
  }

  private static Sql convert(String function, Sql value, SqlType type, Sql style) {
    Sql call =
        Sql.of(
            "tsql('CONVERT', ",
            List.of(
                value,
                Text.quote(type.name()),
                type.arguments().get(0),
                type.scale(),
                style,
                function.startsWith("TRY_")),
            ")");
    return s -> type.cast(call.render(s));
  }
}
