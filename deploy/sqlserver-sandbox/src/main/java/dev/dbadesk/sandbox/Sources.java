package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Parses a FROM clause. */
final class Sources {
  /** Stands behind the alias of anything but a table or a view. */
  static final Name DERIVED = new Name("", "", "");

  private Sources() {}

  /** Also fills {@code tables} with the name that stands behind each alias. */
  static Sql from(Parser p, Map<String, Name> tables) {
    Sql sql = source(p, tables);
    while (true) {
      if (p.at("CROSS APPLY") || p.at("OUTER APPLY") || p.at("FULL")) {
        throw SqlError.unsupported(p.peek().key() + " " + p.peek(1).key());
      }
      String join =
          p.oneOf(
              ",",
              "CROSS JOIN",
              "JOIN",
              "INNER JOIN",
              "LEFT JOIN",
              "LEFT OUTER JOIN",
              "RIGHT JOIN",
              "RIGHT OUTER JOIN");
      if (join.isEmpty()) {
        return sql;
      }
      sql = Sql.of(sql, " ", join, " ", source(p, tables));
      if (!join.equals(",") && !join.equals("CROSS JOIN")) {
        sql = Sql.of(sql, " ", p.expectOneOf("ON"), " ", Expressions.condition(p));
      }
    }
  }

  private static Sql source(Parser p, Map<String, Name> tables) {
    if (p.at("(")) {
      Sql derived = p.enclosed(() -> p.accept("VALUES") ? Queries.values(p) : Queries.subquery(p));
      p.accept("AS");
      String alias = p.name();
      tables.put(alias, DERIVED);
      return Sql.of("(", derived, ") ", Text.identifier(alias), Queries.columnNames(p));
    }
    Name name = tableName(p);
    hints(p);
    if (SystemViews.isFunction(name)) {
      return function(p, name, tables);
    }
    if (p.at("(") && !p.at("( SELECT")) {
      throw SqlError.unsupported("The table function " + name);
    }
    String alias = p.accept("AS") || p.atName() ? p.name() : name.object();
    hints(p);
    tables.put(alias, name);
    if (name.schema().isEmpty() && p.commonTables.contains(name.object())) {
      tables.put(alias, DERIVED);
      return Sql.of(Text.identifier(name.object()), " ", Text.identifier(alias));
    }
    // Lets a common table expression find out that it has read a table of its own name.
    p.commonTables.add("?" + name);
    p.tablesRead.add(name);
    List<Sql.ColumnReference> read = p.columnsRead;
    return s -> relation(s, name, alias, read) + " " + Text.identifier(alias);
  }

  private static Sql function(Parser p, Name name, Map<String, Name> tables) {
    List<Sql> arguments =
        p.parenthesized(() -> p.accept("DEFAULT") ? Sql.of("NULL") : Expressions.value(p));
    String alias = p.accept("AS") || p.atName() ? p.name() : name.object();
    tables.put(alias, DERIVED);
    return s -> SystemViews.call(s, name, arguments) + " " + Text.identifier(alias);
  }

  static Name tableName(Parser p) {
    if (!p.at(Token.Kind.VARIABLE)) {
      return Name.parse(p);
    }
    String name = p.next().text();
    return Optional.ofNullable(p.tableVariables.get(name))
        .orElseThrow(() -> SqlError.of(1087, name));
  }

  static void hints(Parser p) {
    if (p.at("WITH (") || p.at("( NOLOCK )")) {
      p.accept("WITH");
      p.skipParentheses();
    }
  }

  private static String relation(
      Session s, Name name, String alias, List<Sql.ColumnReference> read) {
    Database database = s.catalog.databaseOf(name).orElseThrow(() -> SqlError.of(208, name));
    if (SystemViews.covers(name)) {
      return SystemViews.query(s, name, database);
    }
    Catalog.Entry entry =
        s.catalog.find(name, Catalog.Access.READ).orElseThrow(() -> SqlError.of(208, name));
    if (entry.table() == null && !entry.type().equals("V")) {
      throw SqlError.of(208, name);
    }
    ObjectRights.require(s, entry, "SELECT", ObjectRights.columnsRead(entry, alias, read));
    return entry.table() != null ? entry.table().storage() : Modules.expandView(s, entry);
  }
}
