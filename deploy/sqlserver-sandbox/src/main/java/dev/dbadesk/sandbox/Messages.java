package dev.dbadesk.sandbox;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PRINT, RAISERROR and THROW. */
final class Messages {
  private static final int USER_ERROR = 50000;
  private static final Pattern PLACEHOLDER =
      Pattern.compile("%%|%(-?[1-9]\\d*)?(?:I64|l|h)?[sdiu]");

  private Messages() {}

  static void register(Grammar grammar) {
    grammar.add(
        "PRINT",
        p -> {
          Sql text = Expressions.value(p);
          return s -> s.interpreter.inform(0, 0, 1, Conversions.text(s.evaluate(text)));
        });
    grammar.add("RAISERROR", Messages::raise);
    grammar.add("THROW", Messages::parseThrow);
  }

  /** These statements take constants and variables, but no expressions. */
  private static Sql argument(Parser p) {
    if (p.atName() || p.at("(")) {
      throw p.unexpected();
    }
    return Expressions.primary(p);
  }

  private static Row evaluate(Session s, List<Sql> arguments) {
    return s.store.rows(Sql.of("SELECT ", arguments).render(s)).get(0);
  }

  private static Command raise(Parser p) {
    List<Sql> arguments = p.parenthesized(() -> argument(p));
    if (arguments.size() < 3) {
      throw SqlError.of(102, ")");
    }
    List<String> options =
        p.accept("WITH") ? p.list(() -> p.expectOneOf("NOWAIT", "LOG", "SETERROR")) : List.of();
    return (Command.Flow)
        s -> {
          Row values = evaluate(s, arguments);
          s.lastError = 0;
          if (values.get(0) instanceof Number) {
            throw SqlError.unsupported("RAISERROR with a message number");
          }
          int severity = values.integer(1);
          boolean logged = options.contains("LOG");
          if (s.rights.isSysadmin() ? severity > 18 && !logged : severity > 18 || logged) {
            throw SqlError.of(severity > 18 ? 2754 : 2778);
          }
          if (logged) {
            log(s, severity, values);
          }
          try {
            if (severity > 10) {
              var error =
                  new SqlError(
                      USER_ERROR,
                      severity,
                      values.integer(2),
                      severity >= 20 ? SqlError.Reach.TRANSACTION : SqlError.Reach.RAISED,
                      format(values));
              s.interpreter.raise(error);
            } else {
              s.interpreter.inform(
                  USER_ERROR, severity == 10 ? 0 : severity, values.integer(2), format(values));
            }
          } finally {
            if (options.contains("NOWAIT")) {
              s.reply.flush();
            }
          }
        };
  }

  private static void log(Session s, int severity, Row values) {
    LocalDateTime now = Moments.local(Moments.now());
    if (severity > 10) {
      s.server.errorLog.write(
          now,
          "spid" + s.id,
          "Error: %s, Severity: %s, State: %s.".formatted(USER_ERROR, severity, values.integer(2)));
    }
    s.server.errorLog.write(now, "spid" + s.id, format(values));
  }

  private static String format(Row values) {
    AtomicInteger next = new AtomicInteger(3);
    return PLACEHOLDER
        .matcher(values.text(0))
        .replaceAll(
            match -> {
              if (match.group().equals("%%")) {
                return "%";
              }
              int index = next.getAndIncrement();
              String layout = "%" + Objects.toString(match.group(1), "") + "s";
              return Matcher.quoteReplacement(
                  layout.formatted(values.get(index) == null ? "(null)" : values.text(index)));
            });
  }

  private static Command parseThrow(Parser p) {
    if (!p.at(Token.Kind.NUMBER) && !p.at(Token.Kind.VARIABLE)) {
      if (p.catches == 0) {
        throw SqlError.of(10704);
      }
      return s -> {
        SqlError caught = Objects.requireNonNull(s.interpreter.caught);
        var again =
            new SqlError(
                caught.number, caught.severity, caught.state, SqlError.Reach.BATCH, caught.text());
        again.procedure = caught.procedure;
        throw again.at(caught.line);
      };
    }
    List<Sql> arguments = p.list(() -> argument(p));
    if (arguments.size() != 3) {
      throw p.unexpected();
    }
    return s -> {
      Row values = evaluate(s, arguments);
      if (values.integer(0) < USER_ERROR) {
        throw SqlError.of(35100, values.integer(0));
      }
      throw new SqlError(
          values.integer(0), 16, values.integer(2), SqlError.Reach.BATCH, values.text(1));
    };
  }
}
