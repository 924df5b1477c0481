package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.ScriptFolder;
import dev.dbadesk.system.harness.Topics;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class HistoryIT {
  private static final String REQUESTS = "/api/v1/requests?";
  private static final String STEPS = "/api/v1/history/steps?";
  private static final String TIMELINE = "/api/v1/history/requests/";

  private final Desk desk;
  private final DeskClient auditor;

  HistoryIT(Desk desk) {
    this.desk = desk;
    this.auditor = desk.as(Role.AUDITOR);
  }

  @Test
  void itKeepsWhoRanWhatWhereAndHowEachScriptEnded(ScratchDatabase database) throws Exception {
    String first = "CREATE TABLE dbo.Kept (Id int);";
    ScriptFolder scripts =
        desk.scripts()
            .add("1.sql", first)
            .add("sub/2.sql", "\nSELECT * FROM dbo.Absent;")
            .add("sub/3.sql", "PRINT 3;");
    Deployment deployment = desk.deployment(scripts, database);
    String id = desk.as(Role.REQUESTER).submit(deployment).acceptedId();

    JsonNode request = auditor.awaitInHistory(deployment.tag());
    assertThat(texts(request, "id", "kind", "target", "database", "status", "requestor", "channel"))
        .containsExactly(
            id,
            "deploy",
            desk.target().instance(),
            database.name(),
            "failed",
            Role.REQUESTER.email(),
            "rest");
    assertThat(request.path("checksum").asText()).hasSize(64);
    assertThat(request.path("durationMillis").asLong()).isPositive();
    assertThat(items(STEPS + "request=" + id).findValuesAsText("status"))
        .containsExactlyInAnyOrder("succeeded", "failed", "skipped");
    assertThat(
            texts(
                items(STEPS + "request=" + id + "&status=succeeded").path(0),
                "checksum",
                "requestor"))
        .containsExactly(
            HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(first.getBytes(UTF_8))),
            Role.REQUESTER.email());
    assertThat(
            texts(
                items(STEPS + "request=" + id + "&script=SUB%5C2.sql").path(0).path("error"),
                "file",
                "line"))
        .containsExactly("sub/2.sql", "2");
    Poll.until(
        "the whole timeline",
        Desk.PATIENCE,
        () -> statuses(id).equals(List.of("queued", "running", "failed")));
  }

  @Test
  void eventsThatComeLateOrTwiceChangeNothing() {
    StagedRequest staged = staged();
    String running = staged.status(2, 1, "running");
    staged.send(
        staged.status(9, 2, "succeeded"),
        staged.status(5, 1, "needs-attention"),
        running,
        running,
        staged.status(7, 2, "running"),
        staged.status(0, 1, "queued"),
        staged.step(1, 0, "succeeded", "last"));
    awaitItems(STEPS + "request=" + staged.id(), 1);

    assertThat(statuses(staged.id()))
        .containsExactly("queued", "running", "needs-attention", "running", "succeeded");
    assertThat(
            texts(
                auditor.get(TIMELINE + staged.id()).json(),
                "status",
                "startedAt",
                "endedAt",
                "durationMillis"))
        .containsExactly("succeeded", "2020-03-04T10:00:02Z", "2020-03-04T10:00:09Z", "7000");
  }

  @Test
  void aStepIsKeptBeforeItsRequestAndForEveryRun() {
    StagedRequest staged = staged();
    staged.send(
        staged.step(2, 0, "succeeded", "retried"), staged.step(1, 0, "in-doubt", "cut\0off"));

    JsonNode steps = awaitItems(STEPS + "tag=" + staged.tag(), 2);
    assertThat(texts(steps.path(0), "status", "superseded")).containsExactly("succeeded", "false");
    assertThat(texts(steps.path(1), "status", "superseded", "message"))
        .containsExactly("in-doubt", "true", "cut\uFFFDoff");
    staged.send(staged.status(3, 2, "running"));
    awaitItems(STEPS + "tag=" + staged.tag() + "&requestor=staged@example.com&target=preprod", 2);
  }

  @Test
  void aRestoredDatabaseHasItsOutcomeAndIsFoundByItsName() {
    StagedRequest staged = StagedRequest.verifying(desk, Desk.unique("source"));
    staged.send(
        staged.database(1, 0, "Sales", "succeeded", "passed"),
        staged.database(2, 1, "Archive", "failed", "corrupt"),
        staged.status(3, 1, "failed"));
    awaitItems(REQUESTS + "database=archive&source=" + staged.source(), 1);
    String steps = STEPS + "source=" + staged.source();

    assertThat(
            texts(
                items(steps + "&database=sales").path(0).path("restore"),
                "outcome",
                "restoredTo",
                "restoreMillis"))
        .containsExactly("passed", "2020-03-04T02:00:00", "65000");
    assertThat(auditor.get(steps + "&outcome=corrupt&format=csv").body().lines())
        .hasSize(2)
        .last()
        .asString()
        .contains(",Archive,")
        .endsWith(",corrupt," + staged.source() + ",2020-03-04T02:00:00,3221225472,65000,");
  }

  @Test
  void eachFilterNarrowsTheList() {
    StagedRequest staged = staged();
    staged.send(staged.status(1, 1, "running"));
    String byTag = REQUESTS + "tag=" + staged.tag().toUpperCase(Locale.ROOT);
    awaitItems(byTag, 1);

    for (String filter :
        List.of(
            "target=PREPROD-1",
            "target=SQLpreprod01%5Capp",
            "target=Preprod",
            "environment=preprod",
            "database=sales",
            "status=failed,running",
            "kind=deploy",
            "requestor=Staged@example.com",
            "from=2020-03-04T10:00:00Z",
            "to=2020-03-05")) {
      assertThat(items(byTag + "&" + filter)).as(filter).hasSize(1);
    }
    for (String filter :
        List.of(
            "target=qa-1",
            "target=qa",
            "environment=qa",
            "database=%25",
            "status=failed",
            "kind=refresh",
            "requestor=x'%20OR%20''='",
            "from=2020-03-06",
            "to=2020-03-04T10:00:00Z")) {
      assertThat(items(byTag + "&" + filter)).as(filter).isEmpty();
    }
  }

  @Test
  void pagesMissNothingWhenRowsShareATime() {
    String tag = Desk.unique("paged");
    List<StagedRequest> all =
        Stream.generate(() -> StagedRequest.tagged(desk, tag)).limit(5).toList();
    all.forEach(staged -> staged.send(staged.status(0, 1, "queued")));
    awaitItems(REQUESTS + "tag=" + tag, 5);

    List<String> seen = new ArrayList<>();
    for (String link = REQUESTS + "limit=2&tag=" + tag; !link.isEmpty(); ) {
      JsonNode page = auditor.get(link).expect(200).json();
      assertThat(page.path("items")).hasSizeBetween(1, 2);
      seen.addAll(page.findValuesAsText("id"));
      link = page.path("next").asText();
    }
    assertThat(seen)
        .containsExactlyInAnyOrderElementsOf(all.stream().map(StagedRequest::id).toList());
  }

  @Test
  void anExportHoldsEveryStepOfALargeRequest() {
    StagedRequest staged = staged();
    staged.send(
        IntStream.range(0, 20_000)
            .mapToObj(position -> staged.step(1, position, "succeeded", "=Größe"))
            .toArray(String[]::new));
    staged.send(staged.status(9, 1, "succeeded"));
    auditor.awaitInHistory(staged.tag());

    Reply csv = auditor.get(STEPS + "format=csv&request=" + staged.id()).expect(200);
    assertThat(csv.header("Content-Type")).startsWith("text/csv");
    List<String> lines = List.of(csv.body().split("\r\n"));
    assertThat(lines.get(0)).startsWith("\uFEFFrequestId,");
    assertThat(lines.size()).isEqualTo(20_001);
    assertThat(lines.stream().filter(line -> line.contains(",'=Größe,")).distinct().count())
        .isEqualTo(20_000);
    assertThat(
            auditor
                .withHeader("Accept", "text/csv")
                .get(REQUESTS + "tag=" + staged.tag())
                .body()
                .lines())
        .hasSize(2)
        .last()
        .asString()
        .startsWith(staged.id() + ",deploy,");
  }

  @Test
  void anUnreadableRecordIsSetAsideAndStopsNothing() {
    StagedRequest staged = staged();
    staged.send("{not json", staged.status(1, 1, "succeeded"));

    assertThat(auditor.awaitInHistory(staged.tag()).path("status").asText()).isEqualTo("succeeded");
    desk.mailbox().awaitAbout(staged.tag());
    Poll.until(
        "a dead letter from each reader",
        Desk.PATIENCE,
        () ->
            desk.topics().read(Topics.DEAD_LETTERS, staged.id()).stream()
                .filter(letter -> letter.value().equals("{not json"))
                .map(
                    letter ->
                        new String(
                            letter.headers().lastHeader("dead-letter-service").value(), UTF_8))
                .toList()
                .containsAll(List.of("inventory-service", "notifier-service")));
  }

  @Test
  void aBadQuestionGetsAProblemThatNamesItsCause() {
    Reply unknown = auditor.get(REQUESTS + "traget=qa-1&format=csv").expect(400);
    assertThat(unknown.header("Content-Type")).startsWith("application/problem+json");
    assertThat(unknown.detail()).contains("traget", "Did you mean target?");
    assertThat(auditor.get(STEPS + "request=42").expect(400).detail()).contains("'42'");
    assertThat(auditor.get(TIMELINE + UUID.randomUUID()).expect(404).detail())
        .contains("no request");
  }

  @Test
  void everyRoleMayReadItAndNobodyElse() {
    for (String route : List.of(REQUESTS, STEPS, "/q/inventory/openapi")) {
      assertThat(desk.anonymous().get(route).status()).as(route).isEqualTo(401);
      assertThat(Role.values())
          .allSatisfy(role -> assertThat(desk.as(role).get(route).status()).isEqualTo(200));
    }
    assertThat(auditor.get("/q/inventory/openapi").body())
        .contains("/api/v1/history/steps", "cursor");
  }

  private StagedRequest staged() {
    return StagedRequest.tagged(desk, Desk.unique("staged"));
  }

  private JsonNode items(String path) {
    return auditor.get(path).expect(200).json().required("items");
  }

  private JsonNode awaitItems(String path, int count) {
    return Poll.forValue(
        count + " rows at " + path,
        Desk.PATIENCE,
        () -> Optional.of(items(path)).filter(items -> items.size() == count));
  }

  private List<String> statuses(String id) {
    return auditor
        .get(TIMELINE + id)
        .expect(200)
        .json()
        .path("timeline")
        .findValuesAsText("status");
  }

  private static List<String> texts(JsonNode node, String... fields) {
    return Stream.of(fields).map(field -> node.path(field).asText()).toList();
  }
}
