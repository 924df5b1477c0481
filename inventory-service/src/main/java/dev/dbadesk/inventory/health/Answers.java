package dev.dbadesk.inventory.health;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The rows of one query for each of many subjects, asked in few round trips.
 *
 * @param failures why each subject that has no answer has none
 */
record Answers<S, R>(List<R> rows, Map<S, String> failures) {
  private static final int BATCH = 25;

  /** A subject that fails costs no other its answer. None is begun after {@code until}. */
  static <S, R> Answers<S, R> ask(
      Session session,
      List<S> subjects,
      Function<S, String> query,
      Session.RowReader<R> reader,
      Instant until)
      throws SQLException {
    Answers<S, R> answers = new Answers<>(new ArrayList<>(), new LinkedHashMap<>());
    Deque<List<S>> batches = new ArrayDeque<>();
    for (int from = 0; from < subjects.size(); from += BATCH) {
      batches.add(subjects.subList(from, Math.min(subjects.size(), from + BATCH)));
    }
    while (!batches.isEmpty() && Instant.now().isBefore(until)) {
      List<S> batch = batches.remove();
      try {
        answers
            .rows()
            .addAll(session.query(batch.stream().map(query).collect(Collectors.joining()), reader));
      } catch (SQLException | IllegalArgumentException e) {
        if (session.jdbc().isClosed()) {
          throw e;
        }
        if (batch.size() == 1) {
          answers.failures().put(batch.get(0), String.valueOf(e.getMessage()));
        } else {
          batch.forEach(subject -> batches.add(List.of(subject)));
        }
      }
    }
    batches.stream()
        .flatMap(List::stream)
        .forEach(subject -> answers.failures().put(subject, "there was no time left to ask."));
    return answers;
  }

  /** Why a database must be left alone. Looking into a single-user one could take its one place. */
  static Optional<String> outOfReach(DatabaseInfo database) {
    return !database.isOnline() || database.access().equals("SINGLE_USER")
        ? Optional.of(
            database.name()
                + " is "
                + (database.isOnline() ? database.access() : database.state())
                + ".")
        : Optional.empty();
  }
}
