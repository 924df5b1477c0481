package dev.dbadesk.notifier.notice;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.events.FindingChanged;
import java.net.URLEncoder;
import java.util.List;
import java.util.UUID;

/** Where a notice sends its reader: a page of the portal for a person, the API for a script. */
public final class Links {
  private final String base;

  public Links(String baseUrl) {
    this.base = baseUrl.replaceFirst("/+$", "");
  }

  String api(UUID request) {
    return base + "/api/v1/requests/" + request;
  }

  String request(UUID request) {
    return base + "/portal/requests/" + request;
  }

  String steps(UUID request) {
    return base + "/portal/history/steps?request=" + request;
  }

  String schedule(UUID schedule) {
    return base + "/portal/schedules?id=" + schedule;
  }

  public String findings() {
    return base + "/portal/fleet";
  }

  /** Narrowed to an instance, if all of the news is of one. */
  public String findings(List<FindingChanged> news) {
    List<String> instances = news.stream().map(FindingChanged::instance).distinct().toList();
    return findings()
        + (instances.size() == 1 ? "?instance=" + URLEncoder.encode(instances.get(0), UTF_8) : "");
  }
}
