package dev.dbadesk.notifier.mail;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import org.jdbi.v3.core.Jdbi;

/** Counts what becomes of mail. */
@Startup
@Singleton
class MailMetrics {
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
    Gauge.builder("dbadesk.mail.backlog", () -> backlog(jdbi))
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

  private static long backlog(Jdbi jdbi) {
    return jdbi.withHandle(
        handle ->
            handle
                .select("SELECT count(*) FROM work_item WHERE finished_at IS NULL")
                .mapTo(Long.class)
                .one());
  }
}
