package dev.dbadesk.notifier.mail;

import dev.dbadesk.messaging.SqlGauge;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import org.jdbi.v3.core.Jdbi;

/** Counts what becomes of mail. */
@Startup
@Singleton
class MailMetrics {
  private static final String WAITING = " FROM work_item WHERE finished_at IS NULL";

  private final Counter sent;
  private final Counter failed;
  private final Counter deferred;

  MailMetrics(MeterRegistry registry, Jdbi jdbi) {
    sent =
        Counter.builder("dbadesk.mail.sent")
            .description("Mails that the server accepted")
            .register(registry);
    failed =
        Counter.builder("dbadesk.mail.failed")
            .description("Recipients that will never get a mail")
            .register(registry);
    deferred =
        Counter.builder("dbadesk.mail.deferred")
            .description("Tries that will be repeated")
            .register(registry);
    SqlGauge.age("dbadesk.mail.backlog.age", jdbi, "SELECT min(received_at)" + WAITING)
        .description("How long the oldest mail has waited")
        .register(registry);
    SqlGauge.of("dbadesk.mail.backlog", jdbi, "SELECT count(*)" + WAITING)
        .description("Mails waiting to be sent")
        .register(registry);
  }

  void count(Reply reply, int recipients) {
    if (reply.kind() == Reply.Kind.ACCEPTED) {
      sent.increment();
    } else if (reply.isFinal()) {
      failed.increment(recipients);
    } else {
      deferred.increment();
    }
  }
}
