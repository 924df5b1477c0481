package dev.dbadesk.sandbox;

/** CREATE SCHEMA and DROP SCHEMA. */
final class Schemas {
  private Schemas() {}

  static void register(Grammar grammar) {
    grammar.add("CREATE SCHEMA", Schemas::create);
    grammar.add("DROP SCHEMA", Schemas::drop);
  }

  private static Command create(Parser p) {
    p.requireFirstInBatch("CREATE SCHEMA");
    String name = p.name();
    String owner = p.accept("AUTHORIZATION") ? p.name() : "";
    return TableStatements.ddlHere(
        s -> {
          if (!s.rights.inDatabase(s.database, "CREATE SCHEMA")) {
            throw SqlError.of(262, "CREATE SCHEMA", s.database.name);
          }
          if (Securable.schema(s, s.database, name).isPresent()) {
            throw SqlError.of(2714, name);
          }
          // A restored database has brought ids from another instance.
          int id = s.catalog.nextId();
          while (s.store.scalar("SELECT 1 FROM schemas WHERE db = ? AND id = ?", s.database.id, id)
              != null) {
            id = s.catalog.nextId();
          }
          s.store.update(
              "INSERT INTO schemas VALUES (?, ?, ?, ?)",
              s.database.id,
              name,
              id,
              Ownership.newOwner(s, owner));
        });
  }

  private static Command drop(Parser p) {
    boolean optional = p.accept("IF EXISTS");
    String name = p.name();
    return TableStatements.ddlHere(
        s -> {
          Securable schema = Securable.schema(s, s.database, name).orElse(null);
          if (schema == null && optional) {
            return;
          }
          if (schema == null
              || !(s.rights.in(s.database).holds(schema, "CONTROL")
                  || s.rights.inDatabase(s.database, "ALTER ANY SCHEMA"))) {
            throw SqlError.of(15151, "drop", "schema", name);
          }
          Object member =
              s.store.scalar(
                  "SELECT name FROM objects WHERE db = ? AND schema_name = ?", s.database.id, name);
          if (member != null) {
            throw SqlError.of(3729, name, member);
          }
          if (s.store.update("DELETE FROM schemas WHERE db = ? AND name = ?", s.database.id, name)
              == 0) {
            throw SqlError.of(15150, "drop", "schema", name);
          }
          schema.forgetPermissions(s, s.database);
        });
  }
}
