package dev.dbadesk.inventory.schema;

import dev.dbadesk.inventory.schema.SchemaObject.Part;
import dev.dbadesk.tsql.Lexer;
import dev.dbadesk.tsql.Quote;
import dev.dbadesk.tsql.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Scripts views, routines and triggers from the text that the server keeps. */
final class ModuleScripts {
  private static final List<String> NOUNS =
      List.of("VIEW", "PROC", "PROCEDURE", "FUNCTION", "TRIGGER");

  private final CatalogRows rows;
  private final List<String> gaps;

  ModuleScripts(CatalogRows rows, List<String> gaps) {
    this.rows = rows;
    this.gaps = gaps;
  }

  Optional<SchemaObject> module(ObjectKind kind, Row object) {
    int id = object.number("object_id");
    String schema = rows.schemaOf(object);
    String name = schema.isEmpty() ? Quote.name(object.text("name")) : rows.nameOf(object);
    Row module = rows.one("module", id);
    if (!module.has("definition")) {
      gaps.add(kind.noun() + " " + name + ": its text is encrypted, hidden or not T-SQL");
      return Optional.empty();
    }
    List<String> batches = new ArrayList<>();
    batches.add(
        "SET ANSI_NULLS %s;\nSET QUOTED_IDENTIFIER %s;"
            .formatted(
                module.is("uses_ansi_nulls") ? "ON" : "OFF",
                module.is("uses_quoted_identifier") ? "ON" : "OFF"));
    batches.add(headed(module.text("definition"), "CREATE " + kind.name() + " " + name).strip());
    List<Part> parts =
        new ArrayList<>(List.of(new Part("", SchemaObject.batches(batches), object.modified())));
    if (kind == ObjectKind.VIEW) {
      parts.addAll(new IndexScripts(rows, gaps).statements(object));
    }
    if (rows.one("trigger", id).is("is_disabled")) {
      String on =
          schema.isEmpty()
              ? "DATABASE"
              : rows.nameOf(rows.one("object", object.number("parent_object_id")));
      parts.add(
          new Part("disabled", "DISABLE TRIGGER " + name + " ON " + on + ";", object.modified()));
    }
    parts.stream().skip(1).forEach(part -> batches.add(part.text()));
    return Optional.of(
        new SchemaObject(kind, schema, object.text("name"), SchemaObject.batches(batches), parts));
  }

  /** The kept text may lack the schema, and has the old name after sp_rename or a transfer. */
  private static String headed(String text, String heading) {
    int start = -1;
    int end = -1;
    boolean nameDue = false;
    for (Token token : Lexer.tokens(text)) {
      if (token.isComment()) {
        continue;
      }
      start = start < 0 ? token.offset() : start;
      if (token.is(".")) {
        nameDue = true;
      } else if (nameDue) {
        end = token.offset() + token.text().length();
        nameDue = false;
      } else if (end >= 0) {
        break;
      } else {
        nameDue = NOUNS.stream().anyMatch(token::is);
      }
    }
    return end < 0 ? text : text.substring(0, start) + heading + text.substring(end);
  }
}
