package dev.dbadesk.notifier.webhook;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Webhook;
import dev.dbadesk.messaging.Loop;
import dev.dbadesk.notifier.webhook.WebhookCalls.Call;
import dev.dbadesk.notifier.webhook.WebhookClient.Answer;
import dev.dbadesk.notifier.webhook.WebhookClient.Result;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Jdbi;

/** Makes the queued calls. Each webhook has a thread, so that a dead one delays no other. */
@Singleton
class WebhookSender {
  private static final Logger LOG = Logger.getLogger(WebhookSender.class);
  private static final Duration HOLD = WebhookClient.TIMEOUT.multipliedBy(3);
  private static final long MAX_PAUSE_SECONDS = 300;

  private final Jdbi jdbi;
  private final MeterRegistry metrics;
  private final Duration retryFor;
  private final Map<String, Loop> loops = new HashMap<>();

  WebhookSender(Jdbi jdbi, Estate estate, MeterRegistry metrics) {
    this.jdbi = jdbi;
    this.metrics = metrics;
    this.retryFor = estate.alerts().retryFor();
    for (Webhook webhook : estate.alerts().webhooks()) {
      WebhookClient client = new WebhookClient(webhook.endpoint());
      for (Result result : Result.values()) {
        count(webhook.name(), result, 0);
      }
      loops.put(
          webhook.name(),
          new Loop(
              "webhook-" + webhook.name(),
              Duration.ofSeconds(1),
              () -> callNext(webhook.name(), client)));
    }
  }

  void start(@Observes StartupEvent event) {
    jdbi.withHandle(WebhookCalls::waitingWebhooks).stream()
        .filter(name -> !loops.containsKey(name))
        .forEach(this::expire);
    loops.values().forEach(Loop::start);
  }

  void stop(@Observes ShutdownEvent event) {
    loops.values().forEach(Loop::close);
  }

  /** One call a round, which also keeps to Slack's limit of one a second. */
  private void callNext(String webhook, WebhookClient client) throws InterruptedException {
    Call call = jdbi.withHandle(handle -> WebhookCalls.claim(handle, webhook, HOLD)).orElse(null);
    if (call == null) {
      return;
    }
    Answer answer = client.post(call.id(), call.body(), Instant.now());
    count(webhook, answer.result(), 1);
    if (answer.result() == Result.DEFERRED) {
      LOG.warnf(
          "Webhook %s did not take call %s at try %d: %s",
          webhook, call.id(), call.tries(), answer.detail());
      long seconds =
          Math.min(
              MAX_PAUSE_SECONDS,
              Math.max((long) Math.pow(2, call.tries()), answer.pause().toSeconds()));
      jdbi.useHandle(handle -> WebhookCalls.postpone(handle, call, Duration.ofSeconds(seconds)));
      expire(webhook);
      return;
    }
    if (answer.result() == Result.FAILED) {
      LOG.errorf(
          "Webhook %s refused call %s for good: %s. Check its url and format.",
          webhook, call.id(), answer.detail());
    }
    jdbi.useHandle(handle -> WebhookCalls.finish(handle, call));
  }

  private void expire(String webhook) {
    int lost = jdbi.withHandle(handle -> WebhookCalls.expire(handle, webhook, retryFor));
    if (lost > 0) {
      count(webhook, Result.FAILED, lost);
      LOG.errorf(
          "Webhook %s will never get %d calls that are older than alerts.retryFor", webhook, lost);
    }
  }

  private void count(String webhook, Result result, int calls) {
    metrics
        .counter(
            "dbadesk.webhook.calls",
            "webhook",
            webhook,
            "result",
            result.name().toLowerCase(Locale.ROOT))
        .increment(calls);
  }
}
