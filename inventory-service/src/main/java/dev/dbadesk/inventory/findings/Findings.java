package dev.dbadesk.inventory.findings;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.FindingChanged.News;
import dev.dbadesk.events.Severity;
import dev.dbadesk.events.WireName;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.service.Wording;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** Opens and closes findings as checks see and cease to see them, and tells of each change. */
@Singleton
public class Findings {
  /** The subject of the finding that a whole check could not be made. */
  private static final String WHOLE_CHECK = "(not checked)";

  private static final int MAX_SUBJECT = 500;
  private static final int MAX_MESSAGE = 4_000;
  private static final String UNACKNOWLEDGED =
      "acknowledged_until = NULL, acknowledged_by = NULL, acknowledged_reason = NULL";

  private final Jdbi jdbi;
  private final Outbox outbox;

  Findings(Jdbi jdbi, Outbox outbox) {
    this.jdbi = jdbi;
    this.outbox = outbox;
  }

  /**
   * Makes these the open findings of these checks. A check {@code a} also stands for each {@code
   * a:name}.
   */
  public void reconcile(
      Handle transaction, Instance instance, List<String> checks, List<Found> found) {
    Map<List<String>, Finding> open = open(transaction, instance, checks);
    List<FindingChanged> news = see(transaction, instance, found, open);
    open.values()
        .forEach(
            gone ->
                news.addAll(
                    update(transaction, News.CLOSED, "closed_at = now() WHERE id = ?", gone.id())));
    publish(transaction, news);
  }

  /** Says that the checks could not be made. What they found before stays open. */
  public void unknown(Handle transaction, Instance instance, List<String> checks, String why) {
    publish(
        transaction,
        see(
            transaction,
            instance,
            checks.stream().map(check -> Found.unknown(check, WHOLE_CHECK, why)).toList(),
            open(transaction, instance, checks)));
  }

  /** Closes those of instances and checks that are no more. */
  public void closeOutside(List<Instance> instances, List<String> checks) {
    jdbi.useTransaction(
        transaction ->
            publish(
                transaction,
                update(
                    transaction,
                    News.CLOSED,
                    "closed_at = now() WHERE closed_at IS NULL AND NOT (instance = ANY(?) AND split_part(check_name, ':', 1) = ANY(?))",
                    instances.stream().map(Instance::name).toArray(String[]::new),
                    checks.toArray(String[]::new))));
  }

  List<FindingCount> count(Condition matching) {
    return jdbi.withHandle(
        handle ->
            handle
                .select(
                    "SELECT instance, check_name, severity, count(*), count(acknowledged_until) FROM finding WHERE closed_at IS NULL AND "
                        + matching.sql()
                        + " GROUP BY 1, 2, 3 ORDER BY 1, 2, 3",
                    matching.values().toArray())
                .map(
                    (row, context) ->
                        new FindingCount(
                            row.getString(1),
                            row.getString(2),
                            WireName.find(Severity.class, row.getString(3)).orElseThrow(),
                            row.getLong(4),
                            row.getLong(5)))
                .list());
  }

  /** Nothing, unless it is open. */
  Optional<Finding> acknowledge(UUID id, Instant until, String by, String reason) {
    return change(
        id,
        News.ACKNOWLEDGED,
        "acknowledged_until = ?, acknowledged_by = ?, acknowledged_reason = ? WHERE id = ? AND closed_at IS NULL",
        until,
        by,
        reason,
        id);
  }

  Optional<String> environmentOf(UUID id) {
    return jdbi.withHandle(
        handle ->
            handle
                .select("SELECT environment FROM finding WHERE id = ?", id)
                .mapTo(String.class)
                .findOne());
  }

  Optional<Finding> unacknowledge(UUID id) {
    return change(
        id,
        News.ACKNOWLEDGEMENT_ENDED,
        UNACKNOWLEDGED + " WHERE id = ? AND closed_at IS NULL AND acknowledged_until IS NOT NULL",
        id);
  }

  void endLapsedAcknowledgements() {
    jdbi.useTransaction(
        transaction ->
            publish(
                transaction,
                update(
                    transaction,
                    News.ACKNOWLEDGEMENT_ENDED,
                    UNACKNOWLEDGED + " WHERE closed_at IS NULL AND acknowledged_until <= now()")));
  }

  private Optional<Finding> change(UUID id, News news, String rest, Object... values) {
    return jdbi.inTransaction(
        transaction -> {
          publish(transaction, update(transaction, news, rest, values));
          return transaction
              .select("SELECT * FROM finding WHERE id = ? AND closed_at IS NULL", id)
              .map(Finding::read)
              .findOne();
        });
  }

  /** Takes what it sees again out of {@code open}. */
  private static List<FindingChanged> see(
      Handle transaction, Instance instance, List<Found> found, Map<List<String>, Finding> open) {
    List<FindingChanged> news = new ArrayList<>();
    List<Found> opened = new ArrayList<>();
    Map<UUID, String> reworded = new LinkedHashMap<>();
    Set<List<String>> seen = new HashSet<>();
    for (Found each :
        found.stream().sorted(Comparator.comparing(Found::severity).reversed()).toList()) {
      List<String> key = List.of(each.check(), fit(each.subject(), MAX_SUBJECT));
      if (instance.fleet().mute().contains(each.check()) || !seen.add(key)) {
        continue;
      }
      Finding known = open.remove(key);
      String message = fit(each.message(), MAX_MESSAGE);
      if (known == null) {
        opened.add(new Found(each.check(), key.get(1), each.severity(), message));
      } else if (each.severity() != known.severity() && each.severity() != Severity.UNKNOWN) {
        // An acknowledgement was given for something less grave.
        news.addAll(
            update(
                transaction,
                News.SEVERITY_CHANGED,
                "severity = ?, message = ?"
                    + (each.severity().compareTo(known.severity()) > 0 ? ", " + UNACKNOWLEDGED : "")
                    + " WHERE id = ?",
                each.severity().wire(),
                message,
                known.id()));
      } else if (each.severity() == known.severity() && !message.equals(known.message())) {
        reworded.put(known.id(), message);
      }
    }
    if (!reworded.isEmpty()) {
      transaction.execute(
          "UPDATE finding SET message = seen.message FROM unnest(?, ?) AS seen (id, message) WHERE finding.id = seen.id",
          reworded.keySet().toArray(UUID[]::new),
          reworded.values().toArray(String[]::new));
    }
    if (!opened.isEmpty()) {
      news.addAll(insert(transaction, instance, opened));
    }
    return news;
  }

  private static List<FindingChanged> insert(
      Handle transaction, Instance instance, List<Found> found) {
    return transaction
        .select(
            "INSERT INTO finding (instance, environment, id, check_name, subject, severity, message) SELECT ?, ?, * FROM unnest(?, ?, ?, ?, ?) RETURNING *",
            instance.name(),
            instance.environment().name(),
            found.stream().map(each -> UUID.randomUUID()).toArray(UUID[]::new),
            found.stream().map(Found::check).toArray(String[]::new),
            found.stream().map(Found::subject).toArray(String[]::new),
            found.stream().map(each -> each.severity().wire()).toArray(String[]::new),
            found.stream().map(Found::message).toArray(String[]::new))
        .map(Finding::read)
        .map(finding -> finding.told(News.OPENED))
        .list();
  }

  private static Map<List<String>, Finding> open(
      Handle transaction, Instance instance, List<String> checks) {
    return transaction
        .select(
            "SELECT * FROM finding WHERE instance = ? AND closed_at IS NULL AND split_part(check_name, ':', 1) = ANY(?)",
            instance.name(),
            checks.toArray(String[]::new))
        .map(Finding::read)
        .collect(
            Collectors.toMap(
                finding -> List.of(finding.check(), finding.subject()),
                finding -> finding,
                (one, other) -> one,
                HashMap::new));
  }

  private static List<FindingChanged> update(
      Handle transaction, News news, String rest, Object... values) {
    return transaction
        .select("UPDATE finding SET " + rest + " RETURNING *", values)
        .map(Finding::read)
        .map(finding -> finding.told(news))
        .list();
  }

  private void publish(Handle transaction, List<FindingChanged> news) {
    if (!news.isEmpty()) {
      outbox.publish(transaction, news);
    }
  }

  private static String fit(String text, int most) {
    return Wording.shortened(text.replace('\0', ' '), most);
  }
}
