package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Views and stored procedures. The catalog keeps their text, which is parsed at each use. */
final class Modules {
  record Parameter(String name, SqlType type, @Nullable Sql initial) {}

  record Procedure(List<Parameter> parameters, Grammar.Batch body) {}

  private Modules() {}

  static void register(Grammar grammar) {
    for (String verb : List.of("CREATE", "ALTER", "CREATE OR ALTER")) {
      grammar.add(verb + " VIEW", p -> define(p, verb, "VIEW"));
      grammar.add(verb + " PROC", p -> define(p, verb, "PROCEDURE"));
      grammar.add(verb + " PROCEDURE", p -> define(p, verb, "PROCEDURE"));
    }
    grammar.add("DROP VIEW", p -> TableStatements.drop(p, "view", "V"));
    grammar.add("DROP PROC", p -> TableStatements.drop(p, "procedure", "P"));
    grammar.add("DROP PROCEDURE", p -> TableStatements.drop(p, "procedure", "P"));
  }

  private static Command define(Parser p, String verb, String noun) {
    boolean isView = noun.equals("VIEW");
    p.requireFirstInBatch(isView ? "CREATE VIEW" : "CREATE/ALTER PROCEDURE");
    Name name = Name.parse(p);
    String type = noun.substring(0, 1);
    try {
      if (isView) {
        view(p);
      } else {
        procedure(p);
      }
    } catch (SqlError e) {
      e.procedure = name.object();
      throw e;
    }
    return TableStatements.ddl(
        s -> {
          Optional<Catalog.Entry> existing =
              s.catalog
                  .find(name, Catalog.Access.DEFINE)
                  .filter(entry -> !verb.equals("CREATE") && entry.type().equals(type));
          if (existing.isEmpty() && verb.equals("ALTER")) {
            throw SqlError.of(208, name);
          }
          if (existing.isPresent() && !ObjectRights.mayAlter(s, existing.get())) {
            throw SqlError.of(3701, Text.lower(noun), name);
          }
          int id =
              existing.isPresent()
                  ? existing.get().id()
                  : s.catalog.create(ObjectRights.requireCreate(s, name, "CREATE " + noun), type);
          s.store.update(
              "UPDATE objects SET source = ?, modified = LOCALTIMESTAMP WHERE id = ?",
              p.source,
              id);
          if (isView) {
            s.store.compile(
                "SELECT * FROM "
                    + expandView(s, s.catalog.nameOf(id).flatMap(s.catalog::peek).orElseThrow())
                    + " v");
          }
        });
  }

  static String expandView(Session s, Catalog.Entry view) {
    return s.within(
        view.place().database(),
        () -> s.inModule(view, () -> view(afterName(view.source())).render(s)));
  }

  static Set<Name> namesRead(String view) {
    Parser p = afterName(view);
    view(p);
    return p.tablesRead;
  }

  static Procedure procedure(String source) {
    return procedure(afterName(source));
  }

  private static Parser afterName(String source) {
    Parser p = new Parser(source);
    while (!p.acceptAny("VIEW", "PROC", "PROCEDURE")) {
      p.next();
    }
    Name.parse(p);
    p.statements = 1;
    return p;
  }

  private static Sql view(Parser p) {
    String columns = Queries.columnNames(p);
    if (p.at("WITH")) {
      throw SqlError.unsupported("A view WITH " + p.peek(1).key());
    }
    p.expect("AS");
    Sql query = Queries.subquery(p);
    Grammar.skipSemicolons(p);
    if (!p.at(Token.Kind.END)) {
      throw p.unexpected();
    }
    return columns.isEmpty()
        ? Sql.of("(", query, ")")
        : Sql.of("(SELECT * FROM (", query, ") v", columns, ")");
  }

  private static Procedure procedure(Parser p) {
    List<Parameter> parameters = p.at("(") ? p.enclosed(() -> parameters(p)) : parameters(p);
    p.accept("WITH RECOMPILE");
    if (p.at("WITH")) {
      throw SqlError.unsupported("A procedure WITH " + p.peek(1).key());
    }
    p.expect("AS");
    Procedure procedure = new Procedure(parameters, Grammar.batch(p));
    // The body is checked when it is called, not when it is created.
    p.checks.clear();
    return procedure;
  }

  static List<Parameter> parameters(Parser p) {
    return !p.at(Token.Kind.VARIABLE)
        ? List.of()
        : p.list(
            () -> {
              String name = p.take(Token.Kind.VARIABLE);
              p.accept("AS");
              SqlType type = SqlType.parse(p, 1);
              p.declare(name, type);
              Sql initial = p.accept("=") ? Expressions.primary(p) : null;
              p.acceptAny("OUTPUT", "OUT");
              return new Parameter(name, type, initial);
            });
  }
}
