package dev.dbadesk.inventory.schema;

import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a schema that is not as expected, and that no ended request explains.
 *
 * @param expected absent if it should not be there
 * @param actual absent if it is gone
 * @param earliest with {@code latest}, when it last changed
 * @param dated those times come from the server's date for it, not only from the collections
 * @param outside no running request explains it either, so it is drift
 */
record SchemaChange(
    String part,
    @Nullable String expected,
    @Nullable String actual,
    Instant earliest,
    Instant latest,
    boolean dated,
    boolean outside) {
  @com.fasterxml.jackson.annotation.JsonIgnore
  boolean isOfAccess() {
    return Stream.of(ObjectKind.USER, ObjectKind.ROLE, ObjectKind.PERMISSION)
        .anyMatch(kind -> part.startsWith(kind.noun() + " "));
  }

  SchemaChange asDrift() {
    return new SchemaChange(part, expected, actual, earliest, latest, dated, true);
  }

  Difference difference() {
    return Difference.of(part, expected, actual);
  }
}
