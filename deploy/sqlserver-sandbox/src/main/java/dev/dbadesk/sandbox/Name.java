package dev.dbadesk.sandbox;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** An object's name. Parts that were left out are empty. */
record Name(String database, String schema, String object) implements Serializable {
  static Name parse(String text) {
    return parse(new Parser(text));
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
    return object.startsWith("#");
  }

  @Override
  public String toString() {
    return (database.isEmpty() ? "" : database + ".")
        + (database.isEmpty() && schema.isEmpty() ? "" : schema + ".")
        + object;
  }
}
