package dev.dbadesk.inventory.schema;

import dev.dbadesk.inventory.schema.SchemaObject.Part;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A database as scripts.
 *
 * @param gaps what could not be scripted, and why
 */
record Scripted(List<SchemaObject> objects, List<String> gaps) {
  static Scripted read(Session session, String database) throws SQLException {
    return Scripter.script(CatalogRows.read(session, database));
  }

  /** By full title. What could not be scripted is a part too, so its coming and going shows. */
  Map<String, Part> parts() {
    Map<String, Part> parts = new TreeMap<>();
    for (SchemaObject object : objects) {
      object
          .parts()
          .forEach(
              part ->
                  parts.put(
                      object.title() + (part.name().isEmpty() ? "" : ": " + part.name()),
                      new Part(part.name(), part.text().replace("\r\n", "\n"), part.modified())));
    }
    gaps.forEach(gap -> parts.put("unscripted " + gap, new Part("", gap, null)));
    return parts;
  }
}
