package dev.dbadesk.sandbox;

/** CREATE SCHEMA and DROP SCHEMA. */
final class Schemas {
  private Schemas() {}

  static void register(Grammar grammar) {
    grammar.add("CREATE SCHEMA", Schemas::createSchema);
    grammar.add("DROP SCHEMA", Schemas::dropSchema);
  }

  private static Command createSchema(Parser p) {
    p.requireFirstInBatch("CREATE SCHEMA");
    String name = p.name();
    if (p.accept("AUTHORIZATION") && !p.name().equalsIgnoreCase("dbo")) {
      throw SqlError.unsupported("A schema owner other than dbo");
    }
    return TableStatements.ddlHere(
        s -> {
          s.catalog.requireDefiner(new Name("", name, ""), "CREATE SCHEMA");
          if (s.catalog.schemaId(s.database.id, name) != null) {
            throw SqlError.of(2714, name);
          }
          s.store.update(
              "INSERT INTO schemas VALUES (?, ?, ?)", s.database.id, name, s.catalog.nextId());
        });
  }

  private static Command dropSchema(Parser p) {
    boolean optional = p.accept("IF EXISTS");
    String name = p.name();
    return TableStatements.ddlHere(
        s -> {
          s.catalog.requireDefiner(new Name("", name, ""), "DROP SCHEMA");
          Object member =
              s.store.scalar(
                  "SELECT name FROM objects WHERE db = ? AND schema_name = ?", s.database.id, name);
          if (member != null) {
            throw SqlError.of(3729, name, member);
          }
          if (s.store.update("DELETE FROM schemas WHERE db = ? AND name = ?", s.database.id, name)
                  == 0
              && !optional) {
            throw SqlError.of(3701, "schema", name);
          }
        });
  }
}
