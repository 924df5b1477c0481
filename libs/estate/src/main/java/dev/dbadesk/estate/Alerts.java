package dev.dbadesk.estate;

import java.time.Duration;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where and when findings are announced.
 *
 * @param digest absent if none is sent
 * @param groupFor the least time between two urgent mails, or two calls of a webhook
 * @param retryFor how long a webhook's call is tried
 */
public record Alerts(
    @Nullable DigestTime digest, Duration groupFor, Duration retryFor, List<Webhook> webhooks) {
  /**
   * Takes the {@code alerts} section of each estate file. Webhooks add up; of other keys the last
   * stands.
   */
  static Alerts read(List<Setting> sections) {
    DigestTime digest = new DigestTime.Daily(LocalTime.of(8, 0));
    Duration groupFor = Duration.ofSeconds(30);
    Duration retryFor = Duration.ofDays(1);
    Map<String, Webhook> webhooks = new LinkedHashMap<>();
    for (Setting section : sections) {
      section.allowing("digest", "groupFor", "retryFor", "webhooks");
      digest = section.get("digest").present() ? digest(section.get("digest")) : digest;
      groupFor = section.get("groupFor").duration(groupFor);
      retryFor = section.get("retryFor").duration(retryFor);
      for (Setting entry : section.get("webhooks").items()) {
        Webhook webhook = new Webhook(entry);
        if (webhooks.putIfAbsent(webhook.name(), webhook) != null) {
          throw entry.get("name").mistake("repeats the webhook " + webhook.name() + ".");
        }
      }
    }
    return new Alerts(digest, groupFor, retryFor, List.copyOf(webhooks.values()));
  }

  private static @Nullable DigestTime digest(Setting setting) {
    String text =
        setting.matching(
            typed -> typed.matches("(?i)never|([01]?\\d|2[0-3]):[0-5]\\d|\\d+ ?[smhd]"),
            "a time of day such as 08:00, an interval such as 4h, or never");
    if (text.equalsIgnoreCase("never")) {
      return null;
    }
    return text.contains(":")
        ? new DigestTime.Daily(
            LocalTime.parse(text, DateTimeFormatter.ofPattern("H:mm", Locale.ROOT)))
        : new DigestTime.Every(setting.duration(Duration.ZERO));
  }
}
