package dev.dbadesk.notifier.mail;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.notifier.notice.Notice;
import io.quarkus.qute.Location;
import io.quarkus.qute.Template;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.mail.MailAttachment;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.mailencoder.EmailAddress;
import jakarta.inject.Singleton;
import java.io.IOException;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Writes a notice as a mail. Its headers name every recipient, and its envelope none yet. */
@Singleton
class Composer {
  private static final Logger LOG = Logger.getLogger(Composer.class);

  private final Template text;
  private final Template html;
  private final ArtifactStore store;
  private final String from;
  private final String domain;

  Composer(
      @Location("notice.txt") Template text,
      @Location("notice.html") Template html,
      ArtifactStore store,
      @ConfigProperty(name = "quarkus.mailer.from") String from) {
    this.text = text;
    this.html = html;
    this.store = store;
    this.from = from;
    String sender = new EmailAddress(from).getEmail();
    this.domain = sender.substring(sender.indexOf('@') + 1);
  }

  MailMessage withFiles(String id, Notice notice, Recipients recipients) {
    ResultFiles results = ResultFiles.of(notice, store.results(), true);
    if (!results.note().isEmpty()) {
      MailMessage mail = compose(id, notice, recipients, results.note());
      return results.attachments().isEmpty() ? mail : mail.setAttachment(results.attachments());
    }
    Artifact log = notice.log();
    if (log == null) {
      return compose(id, notice, recipients, "");
    }
    LogExcerpt excerpt;
    try {
      excerpt = LogExcerpt.read(store.path(log.sha256()), LogExcerpt.MAX_BYTES);
    } catch (IOException | IllegalArgumentException e) {
      LOG.warnf("Mail %s goes without its log: %s", id, e);
      return compose(id, notice, recipients, "The log could not be read, so it is not attached.");
    }
    String note =
        excerpt.cut()
            ? "The log's start and end are attached. The request links to all of it."
            : "The log is attached.";
    return compose(id, notice, recipients, note)
        .setAttachment(
            MailAttachment.create()
                .setName(Artifact.LOG)
                .setContentType("text/plain; charset=UTF-8")
                .setDisposition("attachment")
                .setData(Buffer.buffer(excerpt.text())));
  }

  MailMessage withoutFiles(String id, Notice notice, Recipients recipients) {
    String links = ResultFiles.of(notice, store.results(), false).note();
    if (!links.isEmpty()) {
      return compose(
          id, notice, recipients, "The mail server refused the result as an attachment.\n" + links);
    }
    return compose(
        id,
        notice,
        recipients,
        notice.log() == null
            ? ""
            : "The mail server refused the log as an attachment. The request links to it.");
  }

  private MailMessage compose(String id, Notice notice, Recipients recipients, String logNote) {
    MailMessage mail =
        new MailMessage()
            .setFrom(from)
            .addHeader("Subject", Subject.encode(Subject.of(notice.headline())))
            .setText(render(text, notice, logNote))
            .setHtml(render(html, notice, logNote))
            // The same on every try, so that a mailbox can drop a copy sent again after a crash.
            .addHeader("Message-ID", "<" + id + "@" + domain + ">")
            .addHeader("Auto-Submitted", "auto-generated")
            .addHeader("To", String.join(", ", recipients.to()));
    return recipients.cc().isEmpty()
        ? mail
        : mail.addHeader("Cc", String.join(", ", recipients.cc()));
  }

  /**
   * Mail servers refuse a bare carriage return or a NUL, and a server's message can hold either.
   */
  private static String render(Template template, Notice notice, String logNote) {
    return template
        .data("notice", notice)
        .data("logNote", logNote)
        .render()
        .replaceAll("\\R", "\n")
        .replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
  }
}
