package dev.dbadesk.notifier.alert;

import dev.dbadesk.estate.DigestTime;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Webhook;
import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.Json;
import dev.dbadesk.messaging.Loop;
import dev.dbadesk.messaging.WorkQueue;
import dev.dbadesk.notifier.notice.FindingNotice;
import dev.dbadesk.notifier.notice.Links;
import dev.dbadesk.notifier.webhook.WebhookBodies;
import dev.dbadesk.notifier.webhook.WebhookCalls;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * Turns waiting news into mails and calls. Both change in one transaction, so each is made once.
 */
@Singleton
public class Announcer {
  /** What fails together is told together, if it arrives within this time. */
  private static final Duration GATHER = Duration.ofSeconds(2);

  private final Jdbi jdbi;
  private final Estate estate;
  private final WorkQueue mail;
  private final Links links;
  private final Loop clock = new Loop("announcer", Duration.ofSeconds(1), this::announce);

  Announcer(
      Jdbi jdbi,
      Estate estate,
      WorkQueue mail,
      @ConfigProperty(name = "dbadesk.base-url") String baseUrl) {
    this.jdbi = jdbi;
    this.estate = estate;
    this.mail = mail;
    this.links = new Links(baseUrl);
  }

  void start(@Observes StartupEvent event) {
    clock.start();
  }

  void stop(@Observes ShutdownEvent event) {
    clock.close();
  }

  /** Keeps the news until its channels' turns. */
  public void hear(Handle transaction, FindingChanged finding) {
    FindingNews.store(transaction, finding, estate.alerts());
    transaction.afterCommit(clock::stir);
  }

  private void announce() {
    jdbi.useTransaction(
        transaction -> {
          if (transaction
              .select("SELECT pg_try_advisory_xact_lock('channel_turn'::regclass::oid::bigint)")
              .mapTo(Boolean.class)
              .one()) {
            for (String channel :
                FindingNews.due(transaction, GATHER, estate.alerts().groupFor())) {
              if (!channel.equals(Channels.DIGEST)) {
                tell(transaction, channel, FindingNews.take(transaction, channel));
              }
            }
            digestIfDue(transaction);
            if (FindingNews.allIsForDigest(transaction)) {
              clock.rest();
            }
          }
        });
  }

  private void tell(Handle transaction, String channel, List<FindingChanged> news) {
    if (news.isEmpty()) {
      return;
    }
    if (channel.equals(Channels.URGENT)) {
      mail.add(
          transaction,
          UUID.randomUUID() + ".urgent",
          Json.write(FindingNotice.urgent(news, links.findings(news))));
    }
    for (Webhook webhook : estate.alerts().webhooks()) {
      if (channel.equals(Channels.of(webhook))) {
        WebhookBodies.of(webhook.format(), news, links.findings(news))
            .forEach(body -> WebhookCalls.add(transaction, webhook.name(), body));
      }
    }
  }

  private void digestIfDue(Handle transaction) {
    DigestTime time = estate.alerts().digest();
    if (time == null
        || time.after(FindingNews.lastTurn(transaction, Channels.DIGEST), estate.timeZone())
            .isAfter(transaction.select("SELECT now()").mapTo(Instant.class).one())) {
      return;
    }
    List<FindingChanged> news = FindingNews.take(transaction, Channels.DIGEST);
    List<FindingChanged> open = FindingNews.unacknowledged(transaction);
    if (!news.isEmpty() || (time.reminds() && !open.isEmpty())) {
      mail.add(
          transaction,
          UUID.randomUUID() + ".digest",
          Json.write(FindingNotice.digest(news, open, links.findings())));
    }
  }
}
