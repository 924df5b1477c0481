package dev.dbadesk.stack.client;

import dev.dbadesk.stack.host.Poll;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the mails that the stack's SMTP server received. */
public final class Mailbox {
  private final Path mailDir;
  private final Map<Path, Mail> read = new ConcurrentHashMap<>();

  public Mailbox(Path mailDir) {
    this.mailDir = mailDir;
  }

  /** Oldest first. */
  public List<Mail> matching(Predicate<Mail> wanted) throws IOException {
    try (Stream<Path> files = Files.list(mailDir)) {
      return files
          .filter(file -> file.toString().endsWith(".eml"))
          .sorted()
          .map(file -> read.computeIfAbsent(file, Mail::read))
          .filter(wanted)
          .toList();
    }
  }

  public Mail await(String what, Predicate<Mail> wanted) {
    return Poll.forValue(what, Duration.ofMinutes(2), () -> matching(wanted).stream().findFirst());
  }

  public Mail awaitAbout(String tag) {
    return await("a mail about " + tag, mail -> mail.subject().contains(tag));
  }
}
