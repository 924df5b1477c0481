package dev.dbadesk.intake.access;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.events.CloneAccessPayload;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What intake needs to know of the plan that the executor made. */
record FrozenPlan(
    String from, String to, List<Part> parts, List<String> privileged, List<String> notes) {
  /** The server, or one database. */
  record Part(@Nullable String database, List<Item> items) {}

  record Item(String description, String statement) {}

  /** The same fields for a preview and for a request's parameters. */
  Map<String, Object> view(CloneAccessPayload asked) {
    Map<String, Object> view = new LinkedHashMap<>();
    view.put("from", from);
    view.put("to", to);
    view.put("databases", asked.databases());
    view.put("expires", expiry(asked));
    view.put("privileged", privileged);
    view.put("notes", notes);
    view.put("statements", parts.stream().flatMap(FrozenPlan::statements).toList());
    return view;
  }

  private static Stream<Map<String, String>> statements(Part part) {
    String database = requireNonNullElse(part.database(), "master");
    return part.items().stream()
        .map(item -> new TreeMap<>(Map.of("database", database, "sql", item.statement())));
  }

  static String expiry(CloneAccessPayload asked) {
    Long seconds = asked.expiresAfterSeconds();
    if (seconds != null) {
      return Lifetime.inWords(seconds) + " after it is given";
    }
    return asked.expiresAt() == null ? "never" : "at " + asked.expiresAt();
  }
}
