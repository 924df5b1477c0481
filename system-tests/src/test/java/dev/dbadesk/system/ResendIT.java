package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class ResendIT {
  private static void failAtTheSecond(Bed bed) throws IOException {
    bed.script("1.sql", mark("one $(v)"))
        .script("2.sql", "THROW 50001, 'No good.', 1;")
        .script("3.sql", mark("three"))
        .with("variables", Map.of("v", "a"));
    bed.run().is("failed", "succeeded", "failed", "skipped");
  }

  @Test
  void aTagThatSucceededNeverRunsAgainWhateverItsCase(Desk desk, Bed bed) throws Exception {
    String id = bed.script("1.sql", mark("once")).run().id();
    assertThat(
            bed.with("tag", bed.deployment().tag().toUpperCase(Locale.ROOT))
                .submit()
                .expect(409)
                .detail())
        .contains(id);
    desk.drop(bed.deployment());
    assertThat(desk.mailbox().awaitAbout(bed.deployment().tag()).text())
        .contains("already succeeded");
    assertThat(bed.marks()).containsExactly("once");
  }

  @Test
  void aTagThatFailedResumesAtTheFailedScriptAsNowEdited(Bed bed) throws Exception {
    failAtTheSecond(bed);
    bed.run().is("failed", "skipped", "failed", "skipped");
    bed.scripts()
        .add("1.sql", mark("one $(v)").replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
    bed.script("2.sql", mark("two")).run().is("succeeded", "skipped", "succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("one a", "two", "three");
  }

  @Test
  void orPastItOnRequest(Bed bed) throws Exception {
    failAtTheSecond(bed);
    bed.with("failedScript", "skip").run().is("succeeded", "skipped", "skipped", "succeeded");
    assertThat(bed.marks()).containsExactly("one a", "three");
  }

  @Test
  void aScriptThatSucceededAndHasChangedIsRefusedByName(Bed bed) throws Exception {
    failAtTheSecond(bed);
    assertThat(
            bed.client()
                .submit(bed.deployment().with("variables", Map.of("v", "b")))
                .expect(422)
                .detail())
        .startsWith("1.sql has changed");
    assertThat(
            bed.client().submit(bed.deployment().with("database", "master")).expect(422).detail())
        .contains("cannot go on in master");
    assertThat(bed.script("1.sql", mark("other")).submit().expect(422).detail())
        .startsWith("1.sql has changed");
  }

  @Test
  void ofManySubmissionsOfOneTagAtOnceOnlyOneIsTaken(Bed bed) throws Exception {
    bed.script("1.sql", mark("once"));
    List<Reply> replies = atOnce(bed::submit);
    assertThat(replies).extracting(Reply::status).containsOnly(202, 409).containsOnlyOnce(202);
    bed.client().awaitInHistory(bed.deployment().tag());
    assertThat(bed.marks()).containsExactly("once");
  }

  @Test
  void retriesWithOneIdempotencyKeyAllGetTheSameRequest(Bed bed) throws Exception {
    bed.script("1.sql", mark("once"));
    DeskClient client = bed.client().withHeader("Idempotency-Key", Desk.unique("key"));
    List<String> ids =
        atOnce(() -> client.submit(bed.deployment())).stream()
            .map(Reply::acceptedId)
            .distinct()
            .toList();
    bed.await(ids.get(0));
    assertThat(ids).containsExactly(client.submit(bed.deployment()).acceptedId());
    assertThat(client.submit(bed.deployment().with("tag", "other")).expect(422).detail())
        .contains("Idempotency-Key");
    assertThat(bed.marks()).containsExactly("once");
  }

  private static List<Reply> atOnce(Supplier<Reply> call) {
    List<CompletableFuture<Reply>> calls =
        IntStream.range(0, 8)
            .mapToObj(n -> CompletableFuture.supplyAsync(call, task -> new Thread(task).start()))
            .toList();
    return calls.stream().map(CompletableFuture::join).toList();
  }
}
