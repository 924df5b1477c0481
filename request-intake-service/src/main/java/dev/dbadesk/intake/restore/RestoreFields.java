package dev.dbadesk.intake.restore;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.estate.RestoreRules;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RestorePayload;
import dev.dbadesk.events.RestoreTo;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.TypedTime;
import dev.dbadesk.service.Problem;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fields that the kinds of restore share. */
final class RestoreFields {
  /** The longest name that SQL Server allows. */
  static final int MAX_NAME = 128;

  /** Two lists of this size still fit in one Kafka record. */
  private static final int MAX_LIST_BYTES = 300_000;

  private static final Pattern MARK = Pattern.compile("(?i)(before[ -]?)?mark(?: *[:=]| ) *(.+)");

  private RestoreFields() {}

  static List<String> names(Fields fields, String field) {
    List<String> names = fields.names(field, MAX_NAME);
    if (names.size() > RestorePayload.MAX_DATABASES
        || Json.write(names).getBytes(UTF_8).length > MAX_LIST_BYTES) {
      throw Problem.tooLarge(
              field + " is over the limit of 5,000 names or 300 KB. Split the request.")
          .about(field);
    }
    return names;
  }

  /** None means all user databases. */
  static List<String> databases(Fields fields) {
    List<String> names = names(fields, "databases");
    names.stream()
        .filter(RestoreRules::isSystemDatabase)
        .findFirst()
        .ifPresent(
            name -> {
              throw Problem.cannotRun(
                      name
                          + " is a system database, and the desk restores only user databases. Leave it out.")
                  .about("databases");
            });
    return names;
  }

  /** Null is the latest point. */
  static @Nullable RestoreTo restoreTo(Fields fields) {
    if (fields.holdsObject("restoreTo")) {
      Fields point = fields.nested("restoreTo", List.of("mark", "before")).orElseThrow();
      return new RestoreTo(null, null, point.required("mark", MAX_NAME), point.flag("before"));
    }
    String text = fields.text("restoreTo", MAX_NAME + 20).orElse("latest");
    if (text.equalsIgnoreCase("latest")) {
      return null;
    }
    Matcher mark = MARK.matcher(text);
    if (mark.matches()) {
      return new RestoreTo(null, null, mark.group(2), mark.group(1) != null);
    }
    return TypedTime.restorePoint(text);
  }
}
