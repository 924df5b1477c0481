package dev.dbadesk.catalog.access;

import dev.dbadesk.tsql.Quote;
import org.jspecify.annotations.Nullable;

/**
 * What a permission is on.
 *
 * @param kind its class as GRANT spells it
 */
public record Securable(String kind, @Nullable String schema, String name) {
  static final Securable DATABASE = new Securable("DATABASE", null, "");

  static Securable principal(String type, String name) {
    return new Securable(
        switch (type) {
          case "R" -> "ROLE";
          case "A" -> "APPLICATION ROLE";
          default -> "USER";
        },
        null,
        name);
  }

  boolean namesPrincipal() {
    return kind.equals("USER") || kind.endsWith("ROLE");
  }

  String onClause() {
    return equals(DATABASE)
        ? ""
        : " ON "
            + kind
            + "::"
            + (schema == null ? "" : Quote.name(schema) + ".")
            + Quote.name(name);
  }
}
