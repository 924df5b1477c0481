package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something on which permissions are held.
 *
 * @param kind as it is written before {@code ::}
 * @param owner the id of the database principal that owns it, or -1
 */
record Securable(String kind, int id, int owner, @Nullable Securable parent) {
  static final Securable SERVER = new Securable("SERVER", 0, -1, null);
  static final Securable DATABASE = new Securable("DATABASE", 0, -1, SERVER);

  private static final Map<String, Integer> CLASSES =
      Map.of(
          "DATABASE",
          0,
          "OBJECT",
          1,
          "SCHEMA",
          3,
          "USER",
          4,
          "ROLE",
          4,
          "SERVER",
          100,
          "LOGIN",
          101,
          "SERVER ROLE",
          101);

  /** What stands after ON, still to be looked up. */
  record Reference(String kind, Name name) {
    static Reference parse(Parser p) {
      String kind =
          p.oneOf(
              "OBJECT ::",
              "SCHEMA ::",
              "USER ::",
              "ROLE ::",
              "DATABASE ::",
              "LOGIN ::",
              "SERVER ROLE ::");
      if (kind.isEmpty() && (p.peek(1).key().equals("::") || p.peek(2).key().equals("::"))) {
        throw SqlError.unsupported("A securable of class " + p.peek().key());
      }
      return new Reference(kind.isEmpty() ? "OBJECT" : kind.replace(" ::", ""), Name.parse(p));
    }

    boolean isOfServer() {
      return CLASSES.getOrDefault(kind, 0) >= 100;
    }

    Optional<Securable> find(Session s) {
      String text = name.object();
      return switch (kind) {
        case "SERVER" -> Optional.of(SERVER);
        case "DATABASE" ->
            Optional.of(DATABASE)
                .filter(own -> text.isEmpty() || text.equalsIgnoreCase(s.database.name));
        case "SCHEMA" -> schema(s, s.database, text);
        case "OBJECT" ->
            extendedProcedure(name)
                .filter(it -> s.database.id == Database.MASTER)
                .or(() -> object(s).map(entry -> of(s, entry)));
        default ->
            Principal.named(s, isOfServer() ? Principal.SERVER : s.database.id, text)
                .map(Securable::of)
                .filter(found -> found.kind.equals(kind));
      };
    }

    Optional<Catalog.Entry> object(Session s) {
      if (SystemViews.covers(name) || name.object().matches("(?i)xp_.*")) {
        throw SqlError.unsupported("A permission on a system object");
      }
      return s.catalog
          .peek(name)
          .filter(entry -> entry.place().database() == s.database && entry.type().matches("[UVP]"));
    }

    SqlError missing() {
      return SqlError.of(15151, "find", Text.lower(kind), name.object());
    }
  }

  /** The system objects on which EXECUTE can be granted, in master. */
  static Optional<Securable> extendedProcedure(Name name) {
    int at = List.of("xp_readerrorlog", "xp_enumerrorlogs").indexOf(Text.lower(name.object()));
    return at < 0 || !name.schema().matches("(?i)|sys|dbo")
        ? Optional.empty()
        : Optional.of(new Securable("OBJECT", -1 - at, -1, null));
  }

  static Securable of(Principal principal) {
    return principal.scope() == Principal.SERVER
        ? new Securable(principal.isRole() ? "SERVER ROLE" : "LOGIN", principal.id(), -1, SERVER)
        : new Securable(
            principal.isRole() ? "ROLE" : "USER",
            principal.id(),
            principal.isRole() ? principal.owner() : -1,
            DATABASE);
  }

  static Securable of(Session s, Catalog.Entry object) {
    Securable schema = schema(s, object.place().database(), object.place().schema()).orElseThrow();
    return schema.object(
        object.id(), s.store.scalar("SELECT owner FROM objects WHERE id = ?", object.id()));
  }

  static Optional<Securable> schema(Session s, Database db, String name) {
    return s
        .store
        .rows("SELECT id, owner FROM " + SystemViews.schemas(db.id) + " s WHERE name = ?", name)
        .stream()
        .findFirst()
        .map(row -> new Securable("SCHEMA", row.integer(0), row.integer(1), DATABASE));
  }

  /** An object in this schema, which is the schema owner's unless it has an owner of its own. */
  Securable object(int objectId, @Nullable Object ownOwner) {
    return new Securable(
        "OBJECT", objectId, ownOwner == null ? owner : Conversions.integer(ownOwner), this);
  }

  /** The {@code class} of the catalog views. */
  int number() {
    return CLASSES.getOrDefault(kind, 0);
  }

  void forgetPermissions(Session s, Database db) {
    s.store.update(
        "DELETE FROM permissions WHERE db = ? AND class = ? AND major = ?", db.id, number(), id);
  }
}
