package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Variables, blocks, branches, loops and waits. */
final class ControlFlow {
  private static final Pattern DELAY =
      Pattern.compile("(\\d\\d?):(\\d\\d?)(?::(\\d\\d?(?:\\.\\d{1,3})?))?");

  private ControlFlow() {}

  static void register(Grammar grammar) {
    grammar.add("DECLARE", ControlFlow::declare);
    grammar.add(
        "SET",
        p -> p.at(Token.Kind.VARIABLE) ? assignment(p, p.declaredVariable()) : Options.parse(p));
    grammar.add("BEGIN", ControlFlow::block);
    grammar.add("BEGIN TRY", ControlFlow::tryCatch);
    grammar.add("IF", ControlFlow::branch);
    grammar.add("WHILE", ControlFlow::loop);
    grammar.add("BREAK", p -> leaveLoop(p, Jump.Kind.BREAK, 135));
    grammar.add("CONTINUE", p -> leaveLoop(p, Jump.Kind.CONTINUE, 136));
    grammar.add("RETURN", ControlFlow::leaveScope);
    grammar.add("WAITFOR DELAY", ControlFlow::delay);
  }

  private static Command declare(Parser p) {
    if (p.atName()) {
      throw SqlError.unsupported("A cursor");
    }
    List<Command> assignments = new ArrayList<>();
    do {
      String name = p.take(Token.Kind.VARIABLE);
      p.accept("AS");
      if (assignments.isEmpty() && p.accept("TABLE")) {
        return TableStatements.declare(p, name);
      }
      p.declare(name, SqlType.parse(p, 1));
      if (p.at("=")) {
        assignments.add(assignment(p, name));
      }
    } while (p.accept(","));
    return assignments.isEmpty()
        ? (Command.Flow) s -> {}
        : s -> assignments.forEach(assignment -> assignment.run(s));
  }

  private static Command assignment(Parser p, String variable) {
    Sql value = Expressions.assigned(p, Expressions.variable(variable));
    return s -> {
      s.frame.variable(variable).set(s.evaluate(value));
      s.rowCount = 1;
    };
  }

  private static Command block(Parser p) {
    if (p.at("END")) {
      throw p.unexpected();
    }
    List<Statement> body = Grammar.until(p, "END");
    return (Command.Batch) s -> body.forEach(s.interpreter::run);
  }

  private static Command tryCatch(Parser p) {
    List<Statement> body = Grammar.until(p, "END TRY");
    p.expect("BEGIN CATCH");
    p.catches++;
    List<Statement> handler = Grammar.until(p, "END CATCH");
    p.catches--;
    return (Command.Flow) s -> s.interpreter.tryCatch(body, handler);
  }

  private static boolean holds(Session s, Sql condition) {
    boolean holds = s.evaluate(condition) instanceof Boolean result && result;
    s.lastError = 0;
    s.rowCount = 0;
    return holds;
  }

  private static Command branch(Parser p) {
    Sql condition = Expressions.condition(p);
    Statement then = Grammar.statement(p);
    Grammar.skipSemicolons(p);
    Statement otherwise = p.accept("ELSE") ? Grammar.statement(p) : null;
    return (Command.Flow)
        s -> {
          Statement chosen = holds(s, condition) ? then : otherwise;
          if (chosen != null) {
            s.interpreter.run(chosen);
          }
        };
  }

  private static Command loop(Parser p) {
    Sql condition = Expressions.condition(p);
    p.loops++;
    Statement body = Grammar.statement(p);
    p.loops--;
    return (Command.Flow)
        s -> {
          while (holds(s, condition)) {
            try {
              s.interpreter.run(body);
            } catch (Jump jump) {
              if (jump.kind == Jump.Kind.BREAK) {
                return;
              }
              if (jump.kind != Jump.Kind.CONTINUE) {
                throw jump;
              }
            }
          }
        };
  }

  private static Command leaveLoop(Parser p, Jump.Kind kind, int errorOutsideLoop) {
    if (p.loops == 0) {
      throw SqlError.of(errorOutsideLoop);
    }
    return s -> {
      throw new Jump(kind);
    };
  }

  private static Command leaveScope(Parser p) {
    boolean hasStatus =
        p.at(Token.Kind.NUMBER)
            || p.at(Token.Kind.VARIABLE)
            || p.at("(")
            || p.at("-")
            || (p.atName() && p.peek(1).key().equals("("));
    Sql status = hasStatus ? Expressions.value(p) : Sql.of("0");
    return s -> {
      s.frame.returnStatus = Conversions.integer(s.evaluate(status));
      throw new Jump(Jump.Kind.RETURN);
    };
  }

  private static Command delay(Parser p) {
    Sql time = Expressions.primary(p);
    return s -> {
      String text = Conversions.text(s.evaluate(time));
      Matcher m = DELAY.matcher(text.strip());
      if (!m.matches()) {
        throw SqlError.of(148, text);
      }
      long minutes = Long.parseLong(m.group(1)) * 60 + Long.parseLong(m.group(2));
      s.server.locks.sleep(
          s,
          minutes * 60_000
              + (m.group(3) == null ? 0 : Math.round(Double.parseDouble(m.group(3)) * 1000)));
    };
  }
}
