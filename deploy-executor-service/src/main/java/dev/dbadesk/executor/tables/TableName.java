package dev.dbadesk.executor.tables;

import dev.dbadesk.tsql.Quote;

/** A table, spelled as its server has it. */
record TableName(String schema, String name) {
  String quoted() {
    return Quote.name(schema) + "." + Quote.name(name);
  }

  @Override
  public String toString() {
    return schema + "." + name;
  }
}
