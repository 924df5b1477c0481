package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Mail;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Outcome;
import dev.dbadesk.system.harness.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class RunningIT {
  @Test
  void scriptsRunInNaturalOrderAndAnIncludedFileOnlyWhereItIsPulledIn(Bed bed) throws Exception {
    bed.script("10.SQL", mark("ten"))
        .script("2.sql", ":setvar who two\n:r Lib\\PART.sql\nGO 2")
        .script("lib/part.sql", mark("$(who) in $(env)"))
        .script("views/1.sql", mark("view"))
        .script("readme.txt", "not SQL")
        .with("variables", Map.of("env", "qa"));
    Outcome outcome = bed.run().is("succeeded", "succeeded", "succeeded", "succeeded");
    assertThat(outcome.json().path("steps").findValuesAsText("name"))
        .containsExactly("2.sql", "10.SQL", "views/1.sql");
    assertThat(bed.marks()).containsExactly("two in qa", "two in qa", "ten", "view");
  }

  @Test
  void noCharacterIsGarbledInAnyEncoding(Bed bed) throws Exception {
    String text = "Zo\u00eb \u20ac5 \u2018x\u2019";
    bed.scripts()
        .add("1.sql", mark(text).getBytes(UTF_8))
        .add("2.sql", ("\uFEFF" + mark(text)).getBytes(UTF_8))
        .add("3.sql", ("\uFEFF" + mark(text)).getBytes(StandardCharsets.UTF_16LE))
        .add("4.sql", mark(text).getBytes(StandardCharsets.UTF_16))
        .add("5.sql", mark(text).getBytes("windows-1252"));
    bed.run();
    assertThat(bed.marks()).hasSize(5).containsOnly(text);
  }

  @Test
  void anUploadedZipRunsAsItsFolderWould(Bed bed) throws Exception {
    bed.script("release/1.sql", mark("zipped")).with("scriptPath", "");
    bed.await(bed.client().submit(bed.deployment(), bed.scripts().zip()).acceptedId())
        .is("succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("zipped");
  }

  @Test
  void eachScriptStartsInACleanSessionInTheRequestsDatabase(Bed bed) throws Exception {
    bed.script(
            "1.sql", "CREATE TABLE #scratch (x int);\nSET IMPLICIT_TRANSACTIONS ON;\nUSE master;")
        .script("2.sql", "CREATE TABLE #scratch (x int);\n" + mark("clean"));
    bed.run().is("succeeded", "succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("clean");
  }

  @Test
  void theFirstErrorStopsTheRequestAndIsPlacedInItsFile(Bed bed) throws Exception {
    bed.script("1.sql", mark("one"))
        .script("2.sql", mark("early") + "GO\n\n:r part.inc\nGO\n" + mark("late"))
        .script("part.inc", "PRINT 'hello';\n-- a note\nTHROW 50001, 'No good.', 1;")
        .script("3.sql", mark("three"));
    Outcome outcome = bed.run().is("failed", "succeeded", "failed", "skipped");
    assertThat(outcome.error(1).toString())
        .isEqualTo("{\"number\":50001,\"message\":\"No good.\",\"file\":\"part.inc\",\"line\":3}");
    assertThat(outcome.partlyApplied(1)).isTrue();
    assertThat(bed.marks()).containsExactly("one", "early");
    assertThat(bed.log(outcome.id()))
        .contains("(1 row affected)", "hello", "Error 50001 in part.inc, line 3: No good.");
  }

  @Test
  void onErrorIgnoreGoesOnAndSaysSo(Bed bed) throws Exception {
    Outcome outcome =
        bed.script("1.sql", ":on error ignore\nTHROW 50001, 'Expected.', 1;\nGO\n" + mark("after"))
            .run()
            .is("succeeded", "succeeded");
    assertThat(outcome.step(0).path("message").asText()).contains(":on error ignore");
    assertThat(bed.marks()).containsExactly("after");
  }

  @Test
  void aScriptThatTurnsExecutionOffIsNoSuccess(Desk desk, Bed bed) throws Exception {
    org.junit.jupiter.api.Assumptions.assumeFalse(
        desk.target().isBabelfish(), "Babelfish has no SET NOEXEC.");
    Outcome outcome =
        bed.script("1.sql", "SET NOEXEC ON;\nGO\n" + mark("never")).run().is("failed", "failed");
    assertThat(outcome.error(0).path("message").asText()).contains("NOEXEC");
  }

  @Test
  void cancelStopsTheRunningBatchAndAQueuedRequestNeedNotWaitItsTurn(Desk desk, Bed bed)
      throws Exception {
    String running =
        bed.script("1.sql", bed.gate() + mark("late")).script("2.sql", mark("two")).runToGate();
    Poll.until(
        "the step to show as running",
        Desk.PATIENCE,
        () -> bed.client().status(running).at("/steps/0/status").asText().equals("running"));
    String queued = bed.with("tag", Desk.unique("tag")).submit().acceptedId();
    bed.client().decide(queued, "cancel", "").expect(202);
    bed.await(queued).is("cancelled", "skipped", "skipped");
    desk.as(Role.DBA).decide(running, "cancel", "").expect(202);
    assertThat(
            bed.await(running)
                .is("cancelled", "failed", "skipped")
                .error(0)
                .path("message")
                .asText())
        .contains("cancelled by dba");
    assertThat(bed.marks()).isEmpty();
    bed.client().decide(running, "cancel", "").expect(409);
  }

  @Test
  void requestsForOneTargetRunInOrderAndASlowOneBlocksNoOtherTarget(Desk desk, Bed bed)
      throws Exception {
    String last = bed.script("1.sql", bed.gate()).runToGate();
    List<String> order = IntStream.range(0, 12).mapToObj(Integer::toString).toList();
    bed.script("1.sql", mark("$(n)"));
    for (String n : order) {
      last =
          bed.with("tag", Desk.unique("tag"))
              .with("variables", Map.of("n", n))
              .submit()
              .acceptedId();
    }
    Deployment elsewhere =
        Deployment.of(Desk.unique("tag"), "verify", "master")
            .from(desk.scripts().add("1.sql", "PRINT 1").name());
    new Outcome(bed.client().run(elsewhere)).is("succeeded", "succeeded");
    assertThat(bed.marks()).isEmpty();
    bed.openGate();
    bed.await(last);
    assertThat(bed.marks()).isEqualTo(order);
  }

  @Test
  void aHeldRequestRunsWhatWasSubmittedWhenItsTimeComesAcrossARestart(Desk desk, Bed bed)
      throws Exception {
    Instant due = Instant.now().plusSeconds(4);
    Reply receipt =
        bed.script("1.sql", mark("as submitted")).with("notBefore", due.toString()).submit();
    assertThat(receipt.json().path("status").asText()).isEqualTo("scheduled");
    bed.script("1.sql", mark("edited later"));
    desk.killAndAwaitRestart(Service.INTAKE);
    assertThat(Instant.parse(bed.await(receipt.acceptedId()).step(0).path("startedAt").asText()))
        .isAfter(due);
    assertThat(bed.marks()).containsExactly("as submitted");
  }

  @Test
  void aHeldRequestCanBeCancelled(Bed bed) throws Exception {
    String id =
        bed.script("1.sql", mark("never"))
            .with("notBefore", "2999-01-01 22:00")
            .submit()
            .acceptedId();
    new Outcome(bed.client().get(DeskClient.REQUESTS + "/" + id + "?wait=1").json())
        .is("scheduled", "pending");
    bed.client().decide(id, "cancel", "").expect(202);
    bed.await(id).is("cancelled", "skipped");
  }

  @Test
  void aMissingDatabaseFailsBeforeAnythingRuns(Bed bed) throws Exception {
    Outcome outcome =
        bed.script("1.sql", "PRINT 1").with("database", "no_such").run().is("failed", "failed");
    assertThat(outcome.error(0).path("message").asText()).contains("no_such");
    assertThat(outcome.partlyApplied(0)).isFalse();
  }

  @Test
  void anUnreachableTargetIsRetriedThenFailsWithAMail(Desk desk, Bed bed) throws Exception {
    Outcome outcome =
        bed.script("1.sql", "PRINT 1")
            .with("target", Desk.DEAD_INSTANCE)
            .run()
            .is("failed", "failed");
    assertThat(bed.log(outcome.id())).contains("Trying again.");
    assertThat(desk.mailbox().awaitAbout(bed.deployment().tag()).text()).contains("unreachable");
  }

  @Test
  void manyQuickScriptsAreEachToldOfOnceAndInOrderWhileTheRequestRuns(Desk desk, Bed bed)
      throws Exception {
    int quick = 100;
    for (int script = 0; script < quick; script++) {
      bed.script(script + ".sql", "PRINT 1");
    }
    String id = bed.script(quick + ".sql", bed.gate()).runToGate();
    Poll.until(
        "the last quick script to show as succeeded",
        Desk.PATIENCE,
        () ->
            bed.client()
                .status(id)
                .path("steps")
                .path(quick - 1)
                .path("status")
                .asText()
                .equals("succeeded"));
    bed.openGate();
    bed.await(id);
    ObjectMapper json = new ObjectMapper();
    List<Integer> told = new ArrayList<>();
    for (var record : desk.topics().read(Topics.OUTCOMES, id)) {
      JsonNode event = json.readTree(record.value());
      if (event.path("type").asText().contains("step.ended")) {
        told.add(event.at("/data/step/position").asInt());
      }
    }
    assertThat(told).containsExactlyElementsOf(IntStream.rangeClosed(0, quick).boxed().toList());
  }

  @Test
  void eventsTellOfEachScriptAndStatusAndNothingCarriesASecret(Desk desk, Bed bed)
      throws Exception {
    bed.script("1.sql", "PRINT 'using $(AppPassword)'; -- script text")
        .script("2.sql", "THROW 50001, 'bad $(AppPassword)', 1;")
        .script("3.sql", "PRINT 3")
        .with("variables", Map.of("AppPassword", "hunter2-xyz"));
    Outcome outcome = bed.run().is("failed", "succeeded", "failed", "skipped");
    List<String> events =
        desk.topics().read(Topics.OUTCOMES, outcome.id()).stream()
            .map(record -> record.value())
            .toList();
    assertThat(events).filteredOn(event -> event.contains("step.ended")).hasSize(3);
    assertThat(events).filteredOn(event -> event.contains("status-changed")).hasSize(3);
    Mail mail = desk.mailbox().awaitAbout(bed.deployment().tag());
    assertThat(
            events
                + " "
                + desk.topics().read(Topics.REQUESTS, outcome.id())
                + outcome.json()
                + mail
                + bed.log(outcome.id()))
        .contains("using ****", "bad ****")
        .doesNotContain("hunter2", "script text");
  }
}
