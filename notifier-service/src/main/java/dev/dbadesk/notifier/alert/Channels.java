package dev.dbadesk.notifier.alert;

import dev.dbadesk.estate.Alerts;
import dev.dbadesk.estate.Webhook;
import dev.dbadesk.events.Severity;
import java.util.ArrayList;
import java.util.List;

/** Who hears of a finding. */
final class Channels {
  static final String URGENT = "urgent";
  static final String DIGEST = "digest";

  private Channels() {}

  static String of(Webhook webhook) {
    return "webhook:" + webhook.name();
  }

  /** By the worst that it has been, so that whoever heard of it also hears of its end. */
  static List<String> hearing(Severity worst, Alerts alerts) {
    List<String> channels = new ArrayList<>();
    if (worst == Severity.URGENT) {
      channels.add(URGENT);
    } else if (alerts.digest() != null) {
      channels.add(DIGEST);
    }
    alerts.webhooks().stream()
        .filter(webhook -> worst.compareTo(Severity.valueOf(webhook.least().name())) >= 0)
        .forEach(webhook -> channels.add(of(webhook)));
    return channels;
  }
}
