package dev.dbadesk.inventory.schema;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sums over objects, permissions and role members, which tell cheaply that a database changed. */
final class Fingerprints {
  private static final int IN_A_BATCH = 50;

  /** The first sum is empty where there are no objects. */
  private static final String SEPARATOR = "/";

  private Fingerprints() {}

  static boolean hasNoObjects(String fingerprint) {
    return fingerprint.startsWith(SEPARATOR);
  }

  /** By database. One that fails is put in {@code unknown} with the reason. */
  static Map<String, String> of(
      Session session, List<String> databases, Map<String, String> unknown) throws SQLException {
    Map<String, String> all = new HashMap<>();
    for (int from = 0; from < databases.size(); from += IN_A_BATCH) {
      List<String> some = databases.subList(from, Math.min(databases.size(), from + IN_A_BATCH));
      try {
        all.putAll(ask(session, some));
      } catch (SQLException | IllegalArgumentException e) {
        for (String database : some) {
          try {
            all.putAll(ask(session, List.of(database)));
          } catch (SQLException | IllegalArgumentException alone) {
            unknown.put(database, Survey.reason(session, alone));
          }
        }
      }
    }
    return all;
  }

  private static Map<String, String> ask(Session session, List<String> databases)
      throws SQLException {
    String batch =
        IntStream.range(0, databases.size())
            .mapToObj(
                slot -> SqlText.of("schema-fingerprint", Quote.name(databases.get(slot)), slot))
            .collect(Collectors.joining());
    return session.query(batch, Row::read).stream()
        .sorted(Comparator.comparingInt(row -> row.number("part")))
        .collect(
            Collectors.groupingBy(
                row -> databases.get(row.number("slot")),
                Collectors.mapping(row -> row.text("total"), Collectors.joining(SEPARATOR))));
  }
}
