package dev.dbadesk.notifier.alert;

import dev.dbadesk.estate.Alerts;
import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Severity;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** The open findings, and the news of them that waits for each channel's turn. */
public final class FindingNews {
  private FindingNews() {}

  public static void store(Handle transaction, FindingChanged finding, Alerts alerts) {
    Severity worst =
        transaction
            .select("DELETE FROM open_finding WHERE id = ? RETURNING worst", finding.id())
            .mapTo(String.class)
            .findOne()
            .map(Severity::valueOf)
            .filter(before -> before.compareTo(finding.severity()) > 0)
            .orElse(finding.severity());
    String json = Json.write(finding);
    if (finding.news() != FindingChanged.News.CLOSED) {
      transaction.execute(
          "INSERT INTO open_finding (id, finding, worst) VALUES (?, ?, ?)",
          finding.id(),
          json,
          worst.name());
    }
    if (finding.acknowledgedUntil() != null) {
      transaction.execute("DELETE FROM finding_news WHERE finding_id = ?", finding.id());
      return;
    }
    if (worst == Severity.URGENT) {
      transaction.execute(
          "DELETE FROM finding_news WHERE finding_id = ? AND channel = ?",
          finding.id(),
          Channels.DIGEST);
    }
    for (String channel : Channels.hearing(worst, alerts)) {
      transaction.execute(
          "INSERT INTO finding_news (channel, finding_id, finding) VALUES (?, ?, ?)",
          channel,
          finding.id(),
          json);
    }
  }

  /**
   * The channels whose oldest news has waited for {@code gather}, and whose last turn was {@code
   * spacing} ago.
   */
  static List<String> due(Handle handle, Duration gather, Duration spacing) {
    return handle
        .select(
            """
        SELECT channel FROM (SELECT channel, min(received_at) AS oldest FROM finding_news GROUP BY channel) AS waiting
        LEFT JOIN channel_turn USING (channel)
        WHERE oldest <= now() - make_interval(secs => ?) AND (at IS NULL OR at <= now() - make_interval(secs => ?))
        """,
            gather.toSeconds(),
            spacing.toSeconds())
        .mapTo(String.class)
        .list();
  }

  static boolean allIsForDigest(Handle handle) {
    return handle
        .select("SELECT NOT EXISTS (SELECT FROM finding_news WHERE channel <> ?)", Channels.DIGEST)
        .mapTo(Boolean.class)
        .one();
  }

  static Instant lastTurn(Handle handle, String channel) {
    return handle
        .select("SELECT at FROM channel_turn WHERE channel = ?", channel)
        .mapTo(Instant.class)
        .one();
  }

  /** Takes a channel's turn, and its news, oldest first. */
  static List<FindingChanged> take(Handle transaction, String channel) {
    transaction.execute(
        "INSERT INTO channel_turn (channel, at) VALUES (?, now()) ON CONFLICT (channel) DO UPDATE SET at = now()",
        channel);
    return transaction
        .select(
            "WITH taken AS (DELETE FROM finding_news WHERE channel = ? RETURNING position, finding) SELECT finding FROM taken ORDER BY position",
            channel)
        .mapTo(String.class)
        .map(FindingNews::read)
        .list();
  }

  static List<FindingChanged> unacknowledged(Handle handle) {
    return handle
        .select("SELECT finding FROM open_finding")
        .mapTo(String.class)
        .map(FindingNews::read)
        .filter(finding -> finding.acknowledgedUntil() == null)
        .list();
  }

  private static FindingChanged read(String json) {
    return Json.read(json, FindingChanged.class);
  }
}
