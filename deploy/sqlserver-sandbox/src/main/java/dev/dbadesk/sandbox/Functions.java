package dev.dbadesk.sandbox;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The registry of scalar functions. Each is H2 text or Java code. */
final class Functions {
  interface Body {
    @Nullable Object apply(Session s, Row arguments);
  }

  private record Signature(int min, int max, Function<List<Sql>, Sql> translation) {}

  private static final int MANY = 254;
  private static final Map<String, Signature> SIGNATURES = new HashMap<>();
  private static final Map<String, Body> BODIES = new HashMap<>();

  static {
    for (String same : Text.words("ABS SIGN FLOOR CEILING YEAR MONTH DAY")) {
      rename(same, same, 1, 1);
    }
    for (String same : Text.words("NULLIF POWER ROUND")) {
      rename(same, same, 2, 2);
    }
    rename("ISNULL", "COALESCE", 2, 2);
    rename("COALESCE", "COALESCE", 2, MANY);
    for (String same : Text.words("UPPER LOWER LTRIM RTRIM TRIM SPACE")) {
      text(same, same, 1);
    }
    text("LEFT", "LEFT", 2);
    text("RIGHT", "RIGHT", 2);
    text("SUBSTRING", "SUBSTRING", 3);
    text("REPLICATE", "REPEAT", 2);
    rename("RAND", "RAND", 0, 1);
    rename("NEWID", "RANDOM_UUID", 0, 0);
    rename("NEWSEQUENTIALID", "RANDOM_UUID", 0, 0);
    strict("LEN", "int", 1, 1, (s, a) -> a.text(0).replaceFirst(" +\\z", "").length());
    strict(
        "UNICODE ASCII",
        "int",
        1,
        1,
        (s, a) -> a.text(0).isEmpty() ? null : (Object) (int) a.text(0).charAt(0));
    strict("CHAR NCHAR", "sysname", 1, 1, (s, a) -> String.valueOf((char) a.integer(0)));
    strict("QUOTENAME", "ntext", 1, 1, (s, a) -> "[" + a.text(0).replace("]", "]]") + "]");
    strict(
        "CHARINDEX",
        "int",
        2,
        3,
        (s, a) -> Text.lower(a.text(1)).indexOf(Text.lower(a.text(0)), a.integer(2) - 1) + 1);
    strict(
        "REPLACE",
        "ntext",
        3,
        3,
        (s, a) ->
            a.text(1).isEmpty()
                ? a.text(0)
                : Pattern.compile("(?iu)" + Pattern.quote(a.text(1)))
                    .matcher(a.text(0))
                    .replaceAll(Matcher.quoteReplacement(a.text(2))));
    strict("LIKE", "bit", 3, 3, (s, a) -> like(a.text(1), a.text(2)).matcher(a.text(0)).matches());
    add("BINARY_CHECKSUM", "int", 1, MANY, (s, a) -> checksum(a));
    add("CONCAT", "ntext", 2, MANY, (s, a) -> a.joined());
    BODIES.put("(MASK)", (s, a) -> Masks.apply(a.get(0), a.text(1)));
    BODIES.put("CONVERT", (s, a) -> convert(a));
    SystemFunctions.register();
  }

  private Functions() {}

  /** Registers Java code under one or more names, separated by spaces. */
  static void add(String names, String typeName, int min, int max, Body body) {
    SqlType type = SqlType.named(typeName);
    for (String name : Text.words(names)) {
      BODIES.put(name, body);
      SIGNATURES.put(
          name,
          new Signature(
              min,
              max,
              arguments ->
                  s ->
                      type.cast(
                          Sql.of("tsql('", name, arguments.isEmpty() ? "'" : "', ", arguments, ")")
                              .render(s))));
    }
  }

  /** Registers a function that gives NULL when any argument is NULL. */
  static void strict(String names, String type, int min, int max, Body body) {
    add(names, type, min, max, (s, a) -> a.hasNull() ? null : body.apply(s, a));
  }

  private static void rename(String name, String h2, int min, int max) {
    SIGNATURES.put(name, new Signature(min, max, arguments -> Sql.of(h2, "(", arguments, ")")));
  }

  /** H2's string functions give case-sensitive text, which the cast undoes. */
  private static void text(String name, String h2, int count) {
    SIGNATURES.put(
        name,
        new Signature(
            count,
            count,
            arguments -> s -> SqlType.TEXT.cast(Sql.of(h2, "(", arguments, ")").render(s))));
  }

  static boolean exists(String name) {
    return SIGNATURES.containsKey(name);
  }

  static Sql call(String name, List<Sql> arguments) {
    Signature signature = SIGNATURES.get(name);
    if (signature == null) {
      throw SqlError.unsupported("The function " + name);
    }
    if (arguments.size() < signature.min()) {
      throw SqlError.of(174, Text.lower(name), signature.min());
    }
    if (arguments.size() > signature.max()) {
      throw SqlError.unsupported(name + " with " + arguments.size() + " arguments");
    }
    return signature.translation().apply(arguments);
  }

  static @Nullable Object evaluate(Session s, String name, Row arguments) {
    s.checkInterrupted();
    return Objects.requireNonNull(BODIES.get(name)).apply(s, arguments);
  }

  private static int checksum(Row a) {
    CRC32 sum = new CRC32();
    for (int i = 0; i < a.size(); i++) {
      sum.update((a.text(i) + "\n").getBytes(StandardCharsets.UTF_8));
    }
    return (int) sum.getValue();
  }

  private static @Nullable Object convert(Row a) {
    SqlType type = SqlType.named(a.text(1), List.of(a.integer(2), a.integer(3)), 0);
    try {
      return a.get(4) == null
          ? Conversions.convert(a.get(0), type)
          : Conversions.convert(a.get(0), type, a.integer(4));
    } catch (SqlError e) {
      if (a.integer(5) == 0 || e.number == SqlError.UNSUPPORTED) {
        throw e;
      }
      return null;
    }
  }

  private static Pattern like(String pattern, String escape) {
    StringBuilder regex = new StringBuilder("(?isu)");
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      int close = c == '[' ? pattern.indexOf(']', i + 2) : -1;
      if (escape.indexOf(c) >= 0 && i + 1 < pattern.length()) {
        regex.append(Pattern.quote(String.valueOf(pattern.charAt(++i))));
      } else if (close > 0) {
        regex
            .append('[')
            .append(pattern.substring(i + 1, close).replaceAll("[\\[\\]\\\\&]", "\\\\$0"))
            .append(']');
        i = close;
      } else {
        String escaped = c < 128 && !Character.isLetterOrDigit(c) ? "\\" + c : String.valueOf(c);
        regex.append(c == '%' ? ".*" : c == '_' ? "." : escaped);
      }
    }
    return Pattern.compile(regex + " *");
  }
}
