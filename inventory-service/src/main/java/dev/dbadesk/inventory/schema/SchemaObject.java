package dev.dbadesk.inventory.schema;

import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One file of a scripted database.
 *
 * @param schema empty for what is in none
 * @param parts the pieces of the script that can change one by one
 */
record SchemaObject(ObjectKind kind, String schema, String name, String script, List<Part> parts) {
  /**
   * @param name empty for the object itself
   * @param modified on the server's clock, where the catalog has it
   */
  record Part(String name, String text, @Nullable LocalDateTime modified) {}

  static SchemaObject whole(ObjectKind kind, String schema, Row row, String... batches) {
    String script = batches(List.of(batches));
    return new SchemaObject(
        kind, schema, row.text("name"), script, List.of(new Part("", script, row.modified())));
  }

  static String batches(List<String> batches) {
    return batches.stream()
        .filter(batch -> !batch.isEmpty())
        .map(batch -> batch + "\nGO\n")
        .collect(Collectors.joining());
  }

  /** Brackets stand only where a name would otherwise be ambiguous. */
  String fullName() {
    return (schema.isEmpty() ? "" : plain(schema) + ".") + plain(name);
  }

  String title() {
    return kind.noun() + " " + fullName();
  }

  private static String plain(String name) {
    return name.matches("[\\p{L}\\p{N}_]+") ? name : "[" + name.replace("]", "]]") + "]";
  }
}
