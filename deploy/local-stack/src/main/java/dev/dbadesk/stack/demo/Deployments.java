package dev.dbadesk.stack.demo;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.Poll;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Three sample deployments, each followed onto the target, into history and out as mail. */
final class Deployments {
  private static final String TARGET = "qa-1";
  private static final String DATABASE = "Sales";

  private record Expected(String status, List<String> steps, String query, List<String> rows) {}

  private final StackInfo stack;
  private final DeskClient desk;
  private final Checks checks;

  Deployments(StackInfo stack, Checks checks) {
    this.stack = stack;
    this.desk = DeskClient.of(stack.url(), stack.token(Role.REQUESTER));
    this.checks = checks;
  }

  void run() throws IOException, SQLException {
    byDropFile();
    byRest();
    withFailingScript();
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
    request.path("steps").forEach(step -> steps.add(step.path("status").asText()));
    checks.ended(request, expected.status());
    checks.check("steps", steps, expected.steps());
    checks.check("rows", checks.rows(TARGET, DATABASE, expected.query()), expected.rows());
    checks.reported(deployment.tag(), expected.status(), Role.REQUESTER);
  }

  private DeskClient historian() {
    return DeskClient.of(stack.url(), stack.token(Role.DBA));
  }
}
