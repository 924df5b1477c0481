package dev.dbadesk.stack.client;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.dbadesk.stack.BuiltInEstate;
import dev.dbadesk.stack.Role;
import java.util.Map;
import java.util.TreeMap;

/** A deployment to ask for, as a JSON body or as the text of a drop file. */
public record Deployment(@JsonValue Map<String, Object> fields) {
  public static Deployment of(String tag, String target, String database) {
    return new Deployment(
        Map.of("kind", "deploy", "tag", tag, "target", target, "database", database));
  }

  public Deployment with(String field, Object value) {
    Map<String, Object> more = new TreeMap<>(fields);
    more.put(field, value);
    return new Deployment(more);
  }

  /** Takes the scripts from a folder of the script root, named by its UNC path. */
  public Deployment from(String folder) {
    return with("scriptPath", BuiltInEstate.SCRIPT_SHARE + "\\" + folder + "\\");
  }

  public String tag() {
    return String.valueOf(fields.get("tag"));
  }

  public String dropFile() {
    StringBuilder text = new StringBuilder("[Requestor]=[" + Role.REQUESTER.email() + "]\r\n");
    new TreeMap<>(fields)
        .forEach(
            (field, value) -> {
              if (!field.equals("kind")) {
                String key =
                    field.equals("target")
                        ? "TargetServer"
                        : Character.toUpperCase(field.charAt(0)) + field.substring(1);
                text.append('[').append(key).append("]=[").append(value).append("]\r\n");
              }
            });
    return text.toString();
  }
}
