package dev.dbadesk.inventory.schema;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.SchemaWatch;
import dev.dbadesk.inventory.schema.SchemaObject.Part;
import dev.dbadesk.inventory.schema.Watches.Watch;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * One look at an instance's watched databases. Only those that may have changed are read in full.
 *
 * @param present every watched database, whatever came of it
 * @param unknown those that could not be judged, with the reason
 */
record Survey(
    Instant began,
    List<String> present,
    List<String> unchanged,
    Map<String, Reading> read,
    Map<String, String> unknown) {
  record Reading(String fingerprint, Map<String, Part> parts, Instant at, Ledger.Clock clock) {}

  /** A full read this often finds what a fingerprint does not cover. */
  static final Duration REREAD = Duration.ofHours(6);

  /** One collection's share of time and memory. What is left waits for the next. */
  private static final Duration MOST_TIME = Duration.ofSeconds(45);

  private static final long MOST_CHARACTERS = 16_000_000;

  static Survey take(Session session, SchemaWatch watch, Map<String, Watch> known)
      throws SQLException {
    Survey survey =
        new Survey(
            Instant.now(), new ArrayList<>(), new ArrayList<>(), new TreeMap<>(), new TreeMap<>());
    Map<String, String> prints =
        Fingerprints.of(session, survey.open(session, watch, known), survey.unknown);
    List<String> due = new ArrayList<>();
    Function<String, Instant> lastRead =
        name -> Optional.ofNullable(known.get(name)).map(Watch::readAt).orElse(Instant.EPOCH);
    prints.forEach(
        (name, print) -> {
          Watch last = known.get(name);
          boolean same = last != null && last.fingerprint().equals(print);
          if (same) {
            survey.unchanged.add(name);
          }
          if (!same || lastRead.apply(name).plus(REREAD).isBefore(survey.began)) {
            due.add(name);
          }
        });
    due.sort(
        Comparator.<String, Boolean>comparing(survey.unchanged::contains).thenComparing(lastRead));
    if (!due.isEmpty()) {
      survey.readInFull(session, due, prints, known.keySet());
    }
    return survey;
  }

  private List<String> open(Session session, SchemaWatch watch, Map<String, Watch> known)
      throws SQLException {
    List<String> open = new ArrayList<>();
    for (Row database : session.query(SqlText.of("schema-databases"), Row::read)) {
      String name = database.text("name").replace('\0', ' ');
      String state = database.text("state_desc");
      // A copy that is kept restoring has no schema of its own to watch.
      if (name.startsWith(DatabaseInfo.DESK_PREFIX)
          || !watch.covers(name, DatabaseInfo.isSystem(name))
          || (state.equals("RESTORING") && !known.containsKey(name))) {
        continue;
      }
      present.add(name);
      if (!state.equals("ONLINE")) {
        unknown.put(name, "unknown: it is " + state + ".");
      } else if (database.text("user_access_desc").equals("SINGLE_USER")) {
        unknown.put(name, "unknown: it is SINGLE_USER.");
      } else if (!database.is("has_access")) {
        unknown.put(name, "unknown, needs CONNECT on " + name);
      } else {
        open.add(name);
      }
    }
    return open;
  }

  private void readInFull(
      Session session, List<String> due, Map<String, String> prints, Set<String> known)
      throws SQLException {
    Instant asked = Instant.now();
    LocalDateTime local =
        session.query("SELECT SYSDATETIME();", row -> row.getObject(1, LocalDateTime.class)).get(0);
    Ledger.Clock clock = new Ledger.Clock(local, asked, Instant.now());
    long characters = 0;
    Map<String, Reading> empty = new HashMap<>();
    for (String name : due) {
      if (characters > MOST_CHARACTERS || Instant.now().isAfter(began.plus(MOST_TIME))) {
        if (!unchanged.contains(name)) {
          unknown.put(name, "unknown: it waits for the next collection to be read.");
        }
        continue;
      }
      try {
        String print = Objects.requireNonNull(prints.get(name));
        // New databases with no objects and the same access are copies of model: one stands for
        // all.
        Reading twin = known.contains(name) ? null : empty.get(print);
        if (twin != null) {
          read.put(name, twin);
          continue;
        }
        Map<String, Part> parts = Scripted.read(session, name).parts();
        characters += parts.values().stream().mapToLong(part -> part.text().length()).sum();
        Reading reading = new Reading(print, parts, Instant.now(), clock);
        read.put(name, reading);
        if (Fingerprints.hasNoObjects(print)
            && parts.keySet().stream().allMatch(part -> part.startsWith("permission "))) {
          empty.put(print, reading);
        }
      } catch (SQLException e) {
        unknown.put(name, reason(session, e));
      }
    }
  }

  /** Why one database could not be read. It throws if the whole session is lost. */
  static String reason(Session session, Exception failure) throws SQLException {
    session.execute("SELECT 1;");
    String message = String.valueOf(failure.getMessage());
    return (message.startsWith("needs ") ? "unknown, " : "unknown: ") + message;
  }
}
