package dev.dbadesk.inventory.schema;

import dev.dbadesk.inventory.schema.SchemaObject.Part;
import dev.dbadesk.tsql.Quote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Scripts users, roles, and what each principal holds. No password is read or written. */
final class SecurityScripts {
  private static final int DBO = 1;

  private final CatalogRows rows;
  private final List<String> gaps;

  SecurityScripts(CatalogRows rows, List<String> gaps) {
    this.rows = rows;
    this.gaps = gaps;
  }

  /** Whether a principal or schema of this id is not one that every database has. */
  static boolean isUsers(int id) {
    return id > 4 && (id < 16_384 || id > 16_399);
  }

  Optional<SchemaObject> principal(Row principal) {
    if (!isUsers(principal.number("principal_id"))) {
      return Optional.empty();
    }
    String name = Quote.name(principal.text("name"));
    String type = principal.text("type");
    if (type.equals("R")) {
      return Optional.of(
          SchemaObject.whole(ObjectKind.ROLE, "", principal, "CREATE ROLE " + name + ";"));
    }
    String source = " WITHOUT LOGIN";
    if (Set.of("S", "U", "G").contains(type) && principal.has("login_name")) {
      source = " FOR LOGIN " + Quote.name(principal.text("login_name"));
    } else if (Set.of("U", "G").contains(type)) {
      source = "";
    } else if (Set.of("E", "X").contains(type)) {
      source = " FROM EXTERNAL PROVIDER";
    } else if (!type.equals("S") || principal.is("authentication_type")) {
      gaps.add(
          "user "
              + name
              + ": it rests on a password, a key or a login that is gone, and is scripted WITHOUT LOGIN");
    }
    String schema = principal.text("default_schema_name");
    return Optional.of(
        SchemaObject.whole(
            ObjectKind.USER,
            "",
            principal,
            "CREATE USER "
                + name
                + source
                + (schema.isEmpty() || schema.equals("dbo")
                    ? ""
                    : " WITH DEFAULT_SCHEMA = " + Quote.name(schema))
                + ";"));
  }

  /** Its roles, what it owns apart from schemas, and its permissions. */
  Optional<SchemaObject> holdings(Row principal) {
    int id = principal.number("principal_id");
    if (id == DBO) {
      return Optional.empty();
    }
    String name = Quote.name(principal.text("name"));
    List<String> statements = new ArrayList<>();
    rows.where("member", "principal_id", id)
        .forEach(
            member ->
                statements.add(
                    "ALTER ROLE "
                        + rows.principalName(member.number("role_principal_id"))
                        + " ADD MEMBER "
                        + name
                        + ";"));
    if (id != 0) {
      rows.where("object", "principal_id", id)
          .forEach(
              object ->
                  statements.add(
                      "ALTER AUTHORIZATION ON OBJECT::"
                          + rows.nameOf(object)
                          + " TO "
                          + name
                          + ";"));
      rows.where("principal", "owning_principal_id", id)
          .forEach(
              role ->
                  statements.add(
                      "ALTER AUTHORIZATION ON ROLE::"
                          + Quote.name(role.text("name"))
                          + " TO "
                          + name
                          + ";"));
    }
    Collections.sort(statements);
    // A permission on a whole object would wipe those on its columns, so it goes first.
    for (boolean onColumns : List.of(false, true)) {
      rows.where("permission", "principal_id", id).stream()
          .filter(permission -> permission.is("minor_id") == onColumns)
          .flatMap(permission -> statement(permission, name).stream())
          .sorted()
          .distinct()
          .forEach(statements::add);
    }
    return statements.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SchemaObject(
                ObjectKind.PERMISSION,
                "",
                principal.text("name"),
                SchemaObject.batches(List.of(String.join("\n", statements))),
                statements.stream().map(text -> new Part(text, text, null)).toList()));
  }

  private Optional<String> statement(Row permission, String grantee) {
    String name = permission.text("permission_name");
    Optional<String> on = securable(permission);
    if (on.isEmpty()) {
      gaps.add(
          "permission "
              + name
              + " of "
              + grantee
              + ": it is on a securable of class "
              + permission.text("class_desc"));
    }
    return on.map(
        securable ->
            switch (permission.text("state")) {
              case "D" -> "DENY " + name + securable + " TO " + grantee + ";";
              case "R" -> "REVOKE " + name + securable + " FROM " + grantee + ";";
              case "W" -> "GRANT " + name + securable + " TO " + grantee + " WITH GRANT OPTION;";
              default -> "GRANT " + name + securable + " TO " + grantee + ";";
            });
  }

  private Optional<String> securable(Row permission) {
    int id = permission.number("major_id");
    return switch (permission.number("class_id")) {
      case 0 -> Optional.of("");
      case 1 ->
          !permission.has("object_name")
                  || permission.is("minor_id") != permission.has("column_name")
              ? Optional.empty()
              : Optional.of(
                  " ON OBJECT::"
                      + Quote.name(rows.schemaOf(permission))
                      + "."
                      + Quote.name(permission.text("object_name"))
                      + (permission.has("column_name")
                          ? " (" + Quote.name(permission.text("column_name")) + ")"
                          : ""));
      case 3 ->
          Optional.of(
              " ON SCHEMA::" + Quote.name(rows.one("schema", "schema_id", id).text("name")));
      case 4 ->
          Optional.of(
              (rows.one("principal", "principal_id", id).text("type").equals("R")
                      ? " ON ROLE::"
                      : " ON USER::")
                  + rows.principalName(id));
      case 6 -> Optional.of(" ON TYPE::" + rows.nameOf(rows.one("type", "user_type_id", id)));
      default -> Optional.empty();
    };
  }
}
