package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Mail;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.stack.services.ServiceProcess;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Topics;
import dev.dbadesk.system.harness.WebhookMock;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Findings go out as mail and webhooks. The tests publish them as inventory does. */
@ExtendWith(DeskExtension.class)
class AlertsIT {
  private record Finding(UUID id, String instance, String severity) {
    Finding(String instance, String severity) {
      this(UUID.randomUUID(), instance, severity);
    }

    ProducerRecord<String, String> told(String news) {
      return new ProducerRecord<>(
          Topics.FINDINGS,
          instance,
          """
          {"specversion": "1.0", "id": "%s", "source": "/test", "type": "dev.dbadesk.finding.changed.v1", "time": "2026-01-01T00:00:00Z",
           "data": {"id": "%s", "news": "%s", "check": "unreachable", "instance": "%s", "environment": "test", "subject": "",
             "severity": "%s", "message": "<b>down</b>", "openedAt": "2026-01-01T00:00:00Z", "acknowledgedUntil": %s}}
          """
              .formatted(
                  UUID.randomUUID(),
                  id,
                  news,
                  instance,
                  severity,
                  news.equals("acknowledged") ? "\"2099-01-01T00:00:00Z\"" : "null"));
    }
  }

  private static void publish(Desk desk, List<ProducerRecord<String, String>> records)
      throws Exception {
    try (var producer =
        new KafkaProducer<>(
            Map.<String, Object>of("bootstrap.servers", desk.topics().address(), "linger.ms", 100),
            new StringSerializer(),
            new StringSerializer())) {
      for (var sent : records.stream().map(producer::send).toList()) {
        sent.get();
      }
    }
  }

  private static List<Mail> mails(Desk desk, boolean digest, String text) throws IOException {
    return desk.mailbox()
        .matching(
            mail -> mail.subject().contains("Digest") == digest && mail.text().contains(text));
  }

  @Test
  void anOutageOfTwoHundredInstancesIsAFewMailsThatNameEachOnceAndSoIsItsEnd(Desk desk)
      throws Exception {
    String site = Desk.unique("site");
    List<Finding> down =
        IntStream.range(0, 200).mapToObj(i -> new Finding(site + "-" + i, "urgent")).toList();

    for (String news : List.of("opened", "closed")) {
      String line =
          (news.equals("opened") ? "Urgent: +" : "Closed: +") + "unreachable on " + site + ".*";
      publish(desk, down.stream().map(finding -> finding.told(news)).toList());
      Poll.until(
          "all to be mailed as " + news,
          Desk.PATIENCE,
          () ->
              mails(desk, false, site).stream()
                      .flatMap(mail -> mail.text().lines())
                      .filter(text -> text.strip().matches(line))
                      .count()
                  == down.size());
    }

    assertThat(mails(desk, false, site))
        .hasSizeLessThan(10)
        .allSatisfy(
            mail -> {
              assertThat(mail.to()).containsExactly(Role.DBA.email());
              assertThat(mail.html()).contains("&lt;b&gt;down").doesNotContain("<b>");
            });
  }

  @Test
  void aWarningWaitsForTheDigestAndAnAcknowledgedOneUntilThatEnds(Desk desk) throws Exception {
    Finding known = new Finding(Desk.unique("known"), "warning");
    Finding fresh = new Finding(known.instance() + "-fresh", "warning");
    String knownLine = known.instance() + ":";
    ProducerRecord<String, String> afterIt =
        new ProducerRecord<>(Topics.FINDINGS, known.instance(), fresh.told("opened").value());

    publish(desk, List.of(known.told("opened"), known.told("acknowledged"), afterIt));
    Poll.until("the digest", Desk.PATIENCE, () -> !mails(desk, true, fresh.instance()).isEmpty());

    assertThat(mails(desk, true, fresh.instance()).get(0).text()).doesNotContain(knownLine);
    assertThat(mails(desk, false, known.instance())).isEmpty();
    int before = mails(desk, true, knownLine).size();
    publish(desk, List.of(known.told("acknowledgement-ended")));
    Poll.until("its return", Desk.PATIENCE, () -> mails(desk, true, knownLine).size() > before);
  }

  @Test
  void aWebhookThatIsDownGetsTheSameCallAgainAndNoLogShowsItsAddress(Desk desk) throws Exception {
    Finding grave = new Finding(Desk.unique("hooked"), "warning");
    Finding slight = new Finding(grave.instance(), "info");
    desk.webhook().refuseOnce(grave.instance());

    publish(desk, List.of(slight.told("opened"), grave.told("opened")));
    Poll.until(
        "a second try",
        Desk.PATIENCE,
        () -> desk.webhook().callsAbout(grave.instance()).size() > 1);

    List<WebhookMock.Call> calls = desk.webhook().callsAbout(grave.instance());
    assertThat(calls).extracting(WebhookMock.Call::status).containsExactly(503, 204);
    assertThat(calls.get(1).body())
        .isEqualTo(calls.get(0).body())
        .contains(grave.id().toString())
        .doesNotContain(slight.id().toString());
    assertThat(calls.get(1).headers().getFirst("X-DBADesk-Signature"))
        .matches("sha256=\\p{XDigit}{64}");
    assertThat(desk.stack().home().logDir().resolve(Service.NOTIFIER.module() + ".log"))
        .content(UTF_8)
        .contains("Webhook mock did not take call")
        .doesNotContain("hidden-path", "hidden-test-secret");
  }

  @Test
  void twoReplicasSendOneDigestAndMakeOneCall(Desk desk) throws Exception {
    String site = Desk.unique("twice");
    try (ServiceProcess second = desk.stack().addReplica(Service.NOTIFIER)) {
      for (String instance : List.of(site + "-a", site + "-b")) {
        publish(desk, List.of(new Finding(instance, "warning").told("opened")));
        Poll.until(
            "the digest and the call, with " + second.name(),
            Desk.PATIENCE,
            () ->
                !mails(desk, true, instance).isEmpty()
                    && !desk.webhook().callsAbout(instance).isEmpty());
      }
    }

    assertThat(mails(desk, true, site + "-a"))
        .filteredOn(mail -> mail.text().split("Still open", 2)[0].contains(site + "-a"))
        .hasSize(1);
    assertThat(desk.webhook().callsAbout(site + "-a")).hasSize(1);
  }
}
