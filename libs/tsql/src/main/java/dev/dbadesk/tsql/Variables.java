package dev.dbadesk.tsql;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A script's sqlcmd variables. Names ignore case, and a value is never scanned again. */
final class Variables {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_-]*+";
  private static final Pattern VALID_NAME = Pattern.compile(NAME);
  private static final Pattern REFERENCE = Pattern.compile("\\$\\((" + NAME + ")\\)");
  private static final int MAX_COUNT = 100_000;
  private static final int MAX_CHARS = 16 << 20;

  private final Map<String, String> values = new HashMap<>();
  private long chars;

  Variables(Map<String, String> supplied, String script) {
    Position nowhere = new Position(script, 0);
    supplied.forEach(
        (name, value) -> {
          if (!values.getOrDefault(key(name), value).equals(value)) {
            throw new ScriptException(
                nowhere,
                "The variable "
                    + Excerpt.of(name)
                    + " is given twice with different values; names ignore case. Give it once.");
          }
          set(name, value, nowhere);
        });
  }

  static boolean isName(String name) {
    return VALID_NAME.matcher(name).matches();
  }

  void set(String name, String value, Position at) {
    unset(name);
    values.put(key(name), value);
    chars += name.length() + value.length();
    if (values.size() > MAX_COUNT) {
      throw ScriptException.pastLimit(
          at, "There are more than %,d variables. Use fewer.", MAX_COUNT);
    }
    if (chars > MAX_CHARS) {
      throw ScriptException.pastLimit(
          at,
          "The variables hold more than %,d characters. Move long text to a file and use :r.",
          MAX_CHARS);
    }
  }

  void unset(String name) {
    String old = values.remove(key(name));
    if (old != null) {
      chars -= name.length() + old.length();
    }
  }

  /** Substitutes in a command's argument, where every variable must be defined. */
  String expand(String argument, Position at) {
    StringBuilder result = new StringBuilder();
    Matcher reference = REFERENCE.matcher(argument);
    while (reference.find()) {
      String value = values.get(key(reference.group(1)));
      if (value == null) {
        throw undefined(reference.group(1), at);
      }
      reference.appendReplacement(result, Matcher.quoteReplacement(value));
      if (result.length() > Limits.COMMAND_CHARS) {
        throw CommandLine.tooLong(at);
      }
    }
    return reference.appendTail(result).toString();
  }

  /** Substitutes in a batch: never in comments, and in strings only what is defined. */
  Passage substitute(Passage batch, BatchMemory.Room room) {
    String text = batch.text();
    int dollar = text.indexOf("$(");
    if (dollar < 0) {
      return batch;
    }
    Rewrite rewrite = new Rewrite(batch, room);
    Matcher reference = REFERENCE.matcher(text);
    Cursor cursor = new Cursor(text);
    while (dollar >= 0) {
      Region region = Region.at(cursor);
      if (region == null) {
        Region.skipCode(cursor);
      } else {
        region.skip(cursor);
      }
      for (; dollar >= 0 && dollar < cursor.offset(); dollar = text.indexOf("$(", dollar + 2)) {
        if (region != null && region.isComment()) {
          continue;
        }
        if (reference.region(dollar, text.length()).lookingAt()) {
          String value = values.get(key(reference.group(1)));
          if (value != null) {
            rewrite.replace(dollar, reference.end(), value);
          } else if (region != Region.STRING) {
            throw undefined(reference.group(1), batch.positionAt(dollar));
          }
        } else if (region == null) {
          throw new ScriptException(
              batch.positionAt(dollar),
              "A malformed variable reference starts here. Write $(name), with letters, digits, _ or - in the name.");
        }
      }
    }
    return rewrite.result();
  }

  private static ScriptException undefined(String name, Position at) {
    return new ScriptException(
        at,
        "The script uses the undefined variable "
            + Excerpt.of(name)
            + ". Give it in the request's variables or with :setvar.");
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
