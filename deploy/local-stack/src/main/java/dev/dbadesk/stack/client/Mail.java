package dev.dbadesk.stack.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.host.StackException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/** A received mail, decoded. Attachments are read as UTF-8 text, by file name. */
public record Mail(
    Path file,
    String subject,
    List<String> to,
    List<String> cc,
    String text,
    String html,
    Map<String, String> attachments) {
  public static Mail read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      MimeMessage message = new MimeMessage(Session.getInstance(new Properties()), in);
      Map<String, String> bodies = new HashMap<>();
      Map<String, String> attachments = new LinkedHashMap<>();
      collect(message, bodies, attachments);
      return new Mail(
          file,
          Objects.toString(message.getSubject(), ""),
          recipients(message, Message.RecipientType.TO),
          recipients(message, Message.RecipientType.CC),
          bodies.getOrDefault("text", ""),
          bodies.getOrDefault("html", ""),
          attachments);
    } catch (IOException | MessagingException e) {
      throw new StackException("Cannot read the mail " + file + ": " + e, e);
    }
  }

  private static void collect(
      Part part, Map<String, String> bodies, Map<String, String> attachments)
      throws IOException, MessagingException {
    if (part.getFileName() != null) {
      attachments.put(part.getFileName(), new String(part.getInputStream().readAllBytes(), UTF_8));
    } else if (part.getContent() instanceof Multipart parts) {
      for (int i = 0; i < parts.getCount(); i++) {
        collect(parts.getBodyPart(i), bodies, attachments);
      }
    } else {
      bodies.put(part.isMimeType("text/html") ? "html" : "text", part.getContent().toString());
    }
  }

  private static List<String> recipients(MimeMessage message, Message.RecipientType type)
      throws MessagingException {
    return Stream.ofNullable(message.getRecipients(type))
        .flatMap(Arrays::stream)
        .map(address -> ((InternetAddress) address).getAddress())
        .toList();
  }
}
