package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list of options, as after WITH or in a file's description. */
final class Clauses {
  /** A name, a constant or a variable. */
  interface Value {
    String text(Session s);
  }

  record Move(Value file, Value path) {}

  final List<Move> moves = new ArrayList<>();
  private final Map<String, Value> options = new HashMap<>();

  /** The options after WITH, if it comes next. {@code known} has them with spaces between. */
  static Clauses with(Parser p, String known) {
    return p.accept("WITH") ? parse(p, known) : new Clauses();
  }

  static Clauses parse(Parser p, String known) {
    Clauses clauses = new Clauses();
    clauses.read(p, Text.words(known));
    return clauses;
  }

  private void read(Parser p, Set<String> known) {
    do {
      p.acceptAny("SERVER", "ENCRYPTION BY", "DECRYPTION BY");
      if (!p.at(Token.Kind.WORD)) {
        throw p.unexpected();
      }
      String option = p.next().key();
      if (!known.contains(option)) {
        throw SqlError.unsupported("The option " + option);
      }
      p.accept("KEY");
      options.put(option, p.accept("=") ? value(p) : s -> "");
      if (option.equals("MOVE")) {
        Value file = value(p);
        p.expect("TO");
        moves.add(new Move(file, value(p)));
      } else if (option.endsWith("MARK") && p.accept("AFTER")) {
        options.put("AFTER", value(p));
      } else if (option.equals("ENCRYPTION")) {
        p.expect("(");
        read(p, Text.words("ALGORITHM CERTIFICATE ASYMMETRIC"));
        p.expect(")");
      }
    } while (p.accept(","));
  }

  static Value value(Parser p) {
    if (p.at(Token.Kind.VARIABLE)) {
      String variable = p.declaredVariable();
      return s -> Conversions.text(s.frame.variable(variable).value);
    }
    String text =
        switch (p.peek().kind()) {
          case NUMBER -> p.next().text() + p.oneOf("KB", "MB", "GB", "TB", "%");
          case STRING, BINARY -> p.next().text();
          default -> p.at("ON") || p.at("OFF") ? p.next().key() : p.name();
        };
    return s -> text;
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  @Nullable String textOrNull(Session s, String option) {
    Value value = options.get(option);
    return value == null ? null : value.text(s);
  }

  String text(Session s, String option) {
    return Objects.requireNonNullElse(textOrNull(s, option), "");
  }

  int integer(Session s, String option, int fallback) {
    return text(s, option).isEmpty() ? fallback : Conversions.integer(text(s, option));
  }

  void refuseTogether(String... exclusive) {
    List<String> given = Stream.of(exclusive).filter(this::has).toList();
    if (given.size() > 1) {
      throw SqlError.of(3031, given.get(0), given.get(1));
    }
  }
}
