package dev.dbadesk.estate;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which of an instance's databases are watched for changes to their schema. In a name, {@code *}
 * stands for any text.
 */
public record SchemaWatch(List<String> databases, List<String> exclude) {
  static SchemaWatch read(Setting environment, Setting instance) {
    environment.allowing("databases", "exclude");
    instance.allowing("databases", "exclude");
    Setting databases =
        (instance.get("databases").present() ? instance : environment).get("databases");
    return new SchemaWatch(
        databases.present() ? databases.texts() : List.of("*"),
        (instance.get("exclude").present() ? instance : environment).get("exclude").texts());
  }

  /** A system database is watched only where it is named in full. */
  public boolean covers(String database, boolean system) {
    return databases.stream()
            .anyMatch(name -> system ? name.equalsIgnoreCase(database) : matches(name, database))
        && exclude.stream().noneMatch(name -> matches(name, database));
  }

  private static boolean matches(String name, String database) {
    return name.equals("*")
        || database.matches(
            Stream.of(name.split("\\*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*", "(?isu)", "")));
  }
}
