package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Mail;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.ScriptFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class MailIT {
  private final Desk desk;

  MailIT(Desk desk) {
    this.desk = desk;
  }

  @Test
  void aSuccessIsMailedToTheRequestorWithTheLogAndTheDbasCopied(ScratchDatabase database)
      throws Exception {
    Deployment deployment =
        desk.deployment(desk.scripts().add("1.sql", "PRINT N'Größe 発注';"), database);
    String id = desk.as(Role.REQUESTER).submit(deployment).acceptedId();

    Mail mail = desk.mailbox().awaitAbout(deployment.tag());
    assertThat(mail.subject())
        .isEqualTo(
            "[DBA Desk] Succeeded: deploy " + deployment.tag() + " on " + desk.target().instance());
    assertThat(mail.to()).containsExactly(Role.REQUESTER.email());
    assertThat(mail.cc()).containsExactly(Role.DBA.email());
    assertThat(List.of(mail.text(), mail.html()))
        .allSatisfy(
            body ->
                assertThat(body)
                    .contains(
                        database.name(),
                        "1 succeeded",
                        desk.stack().info().url() + "/api/v1/requests/" + id));
    assertThat(mail.attachments().get("log.txt")).contains("Größe 発注");
    assertThat(Files.readString(mail.file()))
        .contains("Message-ID: <" + id + ".1.succeeded@example.com>");
  }

  @Test
  void aFailureSaysWhereItStoppedWhatStayedAndWhatToDo(ScratchDatabase database) throws Exception {
    ScriptFolder scripts =
        desk.scripts()
            .add(
                "1.sql",
                "CREATE TABLE dbo.Stays (Id int);\nGO\nTHROW 50001, '<b>no</b> {notice}', 1;");
    Deployment deployment = desk.deployment(scripts, database);
    desk.as(Role.REQUESTER).submit(deployment).acceptedId();

    Mail mail = desk.mailbox().awaitAbout(deployment.tag());
    assertThat(mail.subject()).startsWith("[DBA Desk] Failed: ");
    assertThat(mail.text())
        .contains(
            "Error 50001 in 1.sql, line 3: <b>no</b> {notice}",
            "partly applied",
            "\"failedScript\": \"skip\"");
    assertThat(mail.html())
        .contains("&lt;b&gt;no&lt;/b&gt;", "partly applied")
        .doesNotContain("<b>");
  }

  @Test
  void aRefusedDropFileFromOutsideTheDomainsIsToldToTheDbasAlone(ScratchDatabase database)
      throws Exception {
    Deployment deployment = desk.deployment(desk.scripts().add("1.sql", "PRINT 1;"), database);
    desk.drop(
        deployment.tag() + ".txt",
        deployment
            .dropFile()
            .replace(Role.REQUESTER.email(), "someone@example.org")
            .getBytes(UTF_8));

    Mail mail = desk.mailbox().awaitAbout(deployment.tag());
    assertThat(mail.subject()).startsWith("[DBA Desk] Refused: ");
    assertThat(mail.to()).containsExactly(Role.DBA.email());
    assertThat(mail.cc()).isEmpty();
    assertThat(mail.text()).contains("someone@example.org", "Nothing ran");
  }

  @Test
  void mailGoesWhenTheLogIsMissingAndATagCannotAddAHeader() {
    String tag = Desk.unique("staged");
    StagedRequest staged = StagedRequest.tagged(desk, tag + "\r\nCc: other@example.com");
    staged.send(
        staged.status(
            1,
            1,
            "failed",
            Map.of(
                "artifacts",
                List.of(Map.of("name", "log.txt", "sha256", "0".repeat(64), "size", 1)))));

    Mail mail = desk.mailbox().awaitAbout(tag);
    assertThat(mail.cc()).containsExactly(Role.DBA.email());
    assertThat(mail.attachments()).isEmpty();
    assertThat(mail.text()).contains("The log could not be read");
  }

  @Test
  void aMailOfManyDatabasesListsTheFailuresFirstAndCountsTheRest() {
    StagedRequest staged = StagedRequest.verifying(desk, Desk.unique("source"));
    staged.send(
        IntStream.range(0, 300)
            .mapToObj(at -> staged.database(1, at, "Db" + at, "succeeded", "passed"))
            .toArray(String[]::new));
    staged.send(
        staged.database(2, 300, "<b>Last</b>", "failed", "corrupt"), staged.status(3, 1, "failed"));

    Mail mail = desk.mailbox().awaitAbout(staged.tag());

    assertThat(mail.text())
        .containsSubsequence(
            "<b>Last</b>: Corrupt",
            "Db0: Passed, restored to 2020-03-04 02:00:00, 3.0 GB, restore took 1 min 5 s",
            "Not listed: 201 more databases (201 passed).")
        .doesNotContainIgnoringCase("script");
    assertThat(mail.html())
        .containsSubsequence("&lt;b&gt;Last", "Db0", "See them all")
        .doesNotContain("<b>");
  }

  @Test
  void newsThatComesTwiceIsMailedOnce() throws Exception {
    StagedRequest staged = StagedRequest.tagged(desk, Desk.unique("staged"));
    String doubt = staged.status(1, 1, "needs-attention");
    staged.send(doubt);
    desk.mailbox().awaitAbout(staged.tag());
    staged.send(doubt, staged.status(2, 1, "needs-attention"), staged.status(3, 2, "succeeded"));

    desk.mailbox()
        .await(
            "the last mail", mail -> mail.subject().contains("Succeeded: deploy " + staged.tag()));
    awaitEmptyBacklog();
    assertThat(about(staged.tag())).hasSize(2);
  }

  @Test
  void mailOutlastsAnSmtpOutageAndAKilledNotifier(ScratchDatabase database) throws Exception {
    Deployment deployment = desk.deployment(desk.scripts().add("1.sql", "PRINT 1;"), database);
    awaitEmptyBacklog();
    double deferred = metric("dbadesk_mail_deferred_total");
    desk.stack().stopSmtp();
    try {
      desk.as(Role.REQUESTER).run(deployment);
      Poll.until(
          "a failed try", Desk.PATIENCE, () -> metric("dbadesk_mail_deferred_total") > deferred);
      desk.killAndAwaitRestart(Service.NOTIFIER);
      assertThat(metric("dbadesk_mail_backlog")).isPositive();
      assertThat(about(deployment.tag())).isEmpty();
    } finally {
      desk.stack().startSmtp();
    }

    desk.mailbox().awaitAbout(deployment.tag());
    awaitEmptyBacklog();
    assertThat(about(deployment.tag())).hasSize(1);
    assertThat(metric("dbadesk_mail_sent_total")).isPositive();
  }

  private List<Mail> about(String tag) throws IOException {
    return desk.mailbox().matching(mail -> mail.subject().contains(tag));
  }

  private void awaitEmptyBacklog() {
    Poll.until("the backlog to empty", Desk.PATIENCE, () -> metric("dbadesk_mail_backlog") == 0);
  }

  private double metric(String name) {
    DeskClient notifier =
        DeskClient.of(
            desk.stack().services().first(Service.NOTIFIER).url(),
            desk.stack().info().token(Role.DBA));
    return notifier
        .get("/q/metrics")
        .expect(200)
        .body()
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.split(" ")[1]))
        .findFirst()
        .orElseThrow();
  }
}
