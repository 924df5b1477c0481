package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;

/** An object's name. Parts that were left out are empty. */
record Name(String database, String schema, String object) {
  /**
   * Unlike a name in a statement, one in a string may hold spaces and keywords without brackets.
   */
  static Name ofText(String text) {
    boolean quoted = text.contains("[") || text.contains("\"");
    return parse(new Parser(quoted ? text : text.replaceAll("[^.]+", "[$0]")));
  }

  static Name parse(Parser p) {
    List<String> parts = new ArrayList<>(List.of("", "", p.name()));
    while (p.accept(".")) {
      parts.add(p.at(".") ? "" : p.name());
    }
    int count = parts.size();
    if (count > 5) {
      throw SqlError.unsupported("A linked server");
    }
    return new Name(parts.get(count - 3), parts.get(count - 2), parts.get(count - 1));
  }

  boolean isTemporary() {
    return object.startsWith("#") || isVariable();
  }

  /** A table variable is a #table whose schema part tells its declaration from all others. */
  boolean isVariable() {
    return schema.startsWith("@");
  }

  @Override
  public String toString() {
    return (database.isEmpty() ? "" : database + ".")
        + (isVariable() || (database.isEmpty() && schema.isEmpty()) ? "" : schema + ".")
        + object;
  }
}
