package dev.dbadesk.inventory.history;

import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.service.Problem;
import java.util.UUID;
import java.util.regex.Pattern;

/** Reads a request's id as a user gave it. */
public final class RequestIds {
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private RequestIds() {}

  static Filter filter(String name, String description, String column) {
    return Filter.single(
        name, description, (value, estate) -> Condition.of(column + " = ?", parse(value)));
  }

  public static UUID parse(String text) {
    if (!ID.matcher(text).matches()) {
      throw Problem.malformed(
          "'" + text + "' is not a request's id. GET /api/v1/requests lists the ids.");
    }
    return UUID.fromString(text);
  }
}
