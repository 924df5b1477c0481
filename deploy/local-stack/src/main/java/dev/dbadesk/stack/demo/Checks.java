package dev.dbadesk.stack.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Mail;
import dev.dbadesk.stack.client.Mailbox;
import dev.dbadesk.stack.servers.Sql;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Prints what the demo sees, and counts what it did not expect. */
final class Checks {
  private final StackInfo stack;
  private final Mailbox mailbox;
  private int surprises;

  Checks(StackInfo stack) {
    this.stack = stack;
    this.mailbox = new Mailbox(Path.of(stack.mailDir()));
  }

  int surprises() {
    return surprises;
  }

  <T> void check(String what, T actual, T expected) {
    if (actual.equals(expected)) {
      System.out.printf("   ok %-8s %s%n", what, actual);
    } else {
      surprises++;
      System.out.printf("   NO %-8s %s, but expected %s%n", what, actual, expected);
    }
  }

  /** Prints a request's steps, and checks its status. */
  void ended(JsonNode request, String status) {
    for (JsonNode step : request.path("steps")) {
      System.out.printf(
          "      %-10s %s%n", step.path("status").asText(), step.path("name").asText());
      JsonNode error = step.path("error");
      if (error.isObject()) {
        System.out.printf(
            "                 %s%s%s%n",
            error.hasNonNull("number") ? "Msg " + error.path("number").asText() + ", " : "",
            error.hasNonNull("line") ? "line " + error.path("line").asText() + ": " : "",
            error.path("message").asText());
      }
    }
    check("request", request.path("status").asText(), status);
  }

  /** Follows a request into history and out as mail. */
  void reported(String tag, String status, Role sender) {
    check(
        "history",
        DeskClient.of(stack.url(), stack.token(Role.DBA))
            .awaitInHistory(tag)
            .path("status")
            .asText(),
        status);
    Mail mail = mailbox.awaitAbout(tag);
    check("mail to", mail.to(), List.of(sender.email()));
    System.out.println("               " + mail.subject());
  }

  /** Waits for the DBAs' mail about an urgent finding. */
  void alerted(String finding) {
    Mail mail = mailbox.await("a mail about " + finding, any -> any.text().contains(finding));
    check("mail to", mail.to(), List.of(Role.DBA.email()));
    System.out.println("               " + mail.subject());
  }

  List<String> rows(String instance, String database, String query) throws SQLException {
    try (Connection connection = stack.instance(instance).connect(database)) {
      return Sql.column(connection, query);
    }
  }
}
