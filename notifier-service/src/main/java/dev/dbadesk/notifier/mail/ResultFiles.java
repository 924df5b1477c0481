package dev.dbadesk.notifier.mail;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.artifacts.ResultStore;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.notifier.notice.Notice;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.mail.MailAttachment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/**
 * What a mail carries of a query's result: links, and the files if policy and their size allow.
 *
 * @param note empty if the notice tells of no result
 */
record ResultFiles(String note, List<MailAttachment> attachments) {
  private static final Logger LOG = Logger.getLogger(ResultFiles.class);
  private static final long MAX_BYTES = 5 << 20;

  static ResultFiles of(Notice notice, ResultStore results, boolean attach) {
    List<String> lines = new ArrayList<>();
    List<MailAttachment> attachments = new ArrayList<>();
    long room = MAX_BYTES;
    for (Artifact artifact : requireNonNullElse(notice.artifacts(), List.<Artifact>of())) {
      if (!ResultStore.isTicket(artifact)) {
        continue;
      }
      lines.add(
          "Download it from the request's page, or with your token from "
              + notice.link()
              + "/artifacts/"
              + artifact.name());
      try {
        ResultStore.Ticket ticket = results.ticket(artifact);
        lines.add("It expires at " + ticket.expires() + ".");
        Optional<Path> file = results.file(ticket, Instant.now());
        if (!attach || !ticket.mailable() || file.isEmpty()) {
          continue;
        }
        if (ticket.size() > room) {
          lines.add("It is too large to attach.");
        } else {
          room -= ticket.size();
          attachments.add(
              MailAttachment.create()
                  .setName(artifact.name())
                  .setContentType(ResultStore.mediaType(artifact))
                  .setDisposition("attachment")
                  .setData(Buffer.buffer(Files.readAllBytes(file.get()))));
          lines.add("It is attached.");
        }
      } catch (IOException e) {
        LOG.warnf("A mail goes with only a link to %s: %s", artifact.name(), e);
      }
    }
    return new ResultFiles(String.join("\n", lines), attachments);
  }
}
