package dev.dbadesk.stack.demo;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Mail;
import dev.dbadesk.stack.client.Mailbox;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Three sample deployments, each followed onto the target, into history and out as mail. */
public final class Demo {
  private static final String TARGET = "qa-1";
  private static final String DATABASE = "Sales";

  private record Expected(String status, List<String> steps, String query, List<String> rows) {}

  private final StackInfo stack;
  private final DeskClient desk;
  private final Mailbox mailbox;
  private int surprises;

  public Demo(StackInfo stack) {
    this.stack = stack;
    this.desk = DeskClient.of(stack.url(), stack.token(Role.REQUESTER));
    this.mailbox = new Mailbox(Path.of(stack.mailDir()));
  }

  /** Returns whether everything ended as expected. */
  public boolean run() throws IOException, SQLException {
    byDropFile();
    byRest();
    withFailingScript();
    System.out.println(
        surprises == 0
            ? "\nAll three ended as expected."
            : "\n" + surprises + " checks were not as expected.");
    return surprises == 0;
  }

  private void byDropFile() throws IOException, SQLException {
    Deployment deployment = Deployment.of("QA_V1.2.3", "sqlqa01\\app", DATABASE).from("regions");
    System.out.println("1. A DeployConfig.txt, saved as Notepad's \"Unicode\":\n");
    System.out.println(deployment.dropFile().indent(6));
    Path form = Path.of(stack.dropDir(), "DeployConfig.txt");
    Poll.until("the blank " + form, Duration.ofSeconds(30), () -> Files.exists(form));
    Files.writeString(form, "\uFEFF" + deployment.dropFile(), UTF_16LE);
    String id = historian().awaitInHistory(deployment.tag()).path("id").asText();
    follow(
        deployment,
        historian().await(id),
        new Expected(
            "succeeded",
            List.of("succeeded", "succeeded", "succeeded"),
            "SELECT Name FROM dbo.Region ORDER BY Id",
            List.of("Zürich", "Łódź", "東京")));
  }

  private void byRest() throws SQLException {
    System.out.println("\n2. By REST, each script in its own transaction:\n");
    Deployment deployment =
        Deployment.of("QA_V1.2.4", TARGET, DATABASE)
            .from("price-list")
            .with("transaction", "per-script");
    follow(
        deployment,
        desk.run(deployment),
        new Expected(
            "succeeded",
            List.of("succeeded", "succeeded"),
            "SELECT Name FROM dbo.PriceList ORDER BY ProductId",
            List.of("Kettle", "Teapot")));
  }

  private void withFailingScript() throws SQLException {
    System.out.println("\n3. By REST, with a mistake in the second script:\n");
    Deployment deployment = Deployment.of("QA_V1.2.5", TARGET, DATABASE).from("broken");
    follow(
        deployment,
        desk.run(deployment),
        new Expected(
            "failed",
            List.of("succeeded", "failed", "skipped"),
            "SELECT Code FROM dbo.Coupon ORDER BY Code",
            List.of("WELCOME")));
  }

  private void follow(Deployment deployment, JsonNode request, Expected expected)
      throws SQLException {
    List<String> steps = new ArrayList<>();
    for (JsonNode step : request.path("steps")) {
      steps.add(step.path("status").asText());
      System.out.printf(
          "      %-10s %s%n", step.path("status").asText(), step.path("name").asText());
      JsonNode error = step.path("error");
      if (error.isObject()) {
        System.out.printf(
            "                 Msg %s, line %s: %s%n",
            error.path("number").asText(),
            error.path("line").asText(),
            error.path("message").asText());
      }
    }
    check("request", request.path("status").asText(), expected.status());
    check("steps", steps, expected.steps());
    try (Connection connection = stack.instance(TARGET).connect(DATABASE)) {
      check("rows", Sql.column(connection, expected.query()), expected.rows());
    }
    check(
        "history",
        historian().awaitInHistory(deployment.tag()).path("status").asText(),
        expected.status());
    Mail mail = mailbox.awaitAbout(deployment.tag());
    check("mail to", mail.to(), List.of(Role.REQUESTER.email()));
    System.out.println("               " + mail.subject());
  }

  private DeskClient historian() {
    return DeskClient.of(stack.url(), stack.token(Role.DBA));
  }

  private <T> void check(String what, T actual, T expected) {
    if (actual.equals(expected)) {
      System.out.printf("   ok %-8s %s%n", what, actual);
    } else {
      surprises++;
      System.out.printf("   NO %-8s %s, but expected %s%n", what, actual, expected);
    }
  }
}
