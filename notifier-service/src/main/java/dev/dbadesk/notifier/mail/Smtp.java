package dev.dbadesk.notifier.mail;

import static java.util.Objects.requireNonNullElse;

import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailMessage;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Hands a mail to the server, so that no recipient's trouble keeps it from the others. */
@Singleton
class Smtp {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  private final MailClient client;

  Smtp(MailClient client) {
    this.client = client;
  }

  /**
   * Tries each recipient once.
   *
   * @param lighter the mail to send if the server refuses the first one's size or content
   * @param outcome hears of each reply as it comes, with the recipients that it holds for
   */
  void deliver(
      MailMessage mail,
      Supplier<MailMessage> lighter,
      List<String> recipients,
      BiConsumer<List<String>, Reply> outcome)
      throws InterruptedException {
    Reply reply = send(mail, recipients);
    if (reply.kind() == Reply.Kind.CONTENT_REFUSED && mail.getAttachment() != null) {
      reply = send(lighter.get(), recipients);
    }
    if (reply.concernsOneRecipient() && recipients.size() > 1) {
      // Nobody has it yet, and the reply does not say whom it means.
      for (String recipient : recipients) {
        deliver(mail, lighter, List.of(recipient), outcome);
      }
    } else {
      outcome.accept(recipients, reply);
    }
  }

  /** Blind copies are the client's way to set the envelope apart from the headers. */
  private Reply send(MailMessage mail, List<String> envelope) throws InterruptedException {
    try {
      client
          .sendMail(mail.setBcc(envelope))
          .toCompletionStage()
          .toCompletableFuture()
          .get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
      return Reply.ACCEPTED;
    } catch (ExecutionException e) {
      return Reply.of(requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException e) {
      return new Reply(Reply.Kind.UNAVAILABLE, "No answer within " + TIMEOUT.toSeconds() + " s.");
    }
  }
}
