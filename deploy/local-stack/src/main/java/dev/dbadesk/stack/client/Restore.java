package dev.dbadesk.stack.client;

import com.fasterxml.jackson.annotation.JsonValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A request that restores databases, as a JSON body. */
public record Restore(@JsonValue Map<String, Object> fields) {
  public static Restore verify(String tag, String source, String target) {
    return of("verify-backups", tag, target).with("source", source);
  }

  public static Restore refresh(String tag, String source, String target) {
    return of("refresh", tag, target).with("source", source);
  }

  public static Restore folder(String tag, Path backupPath, String target) {
    return of("restore-folder", tag, target).with("backupPath", backupPath.toString());
  }

  private static Restore of(String kind, String tag, String target) {
    return new Restore(Map.of("kind", kind, "tag", tag, "target", target));
  }

  public Restore databases(String... names) {
    return with("databases", List.of(names));
  }

  public Restore with(String field, Object value) {
    Map<String, Object> more = new TreeMap<>(fields);
    more.put(field, value);
    return new Restore(more);
  }

  public String tag() {
    return String.valueOf(fields.get("tag"));
  }
}
