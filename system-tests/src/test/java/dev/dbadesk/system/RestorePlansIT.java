package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Checkout;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class RestorePlansIT {
  private static final String ROUTE = "/api/v1/restore-plans";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Set 0 is a full, and each other is the log after the one before. */
  private static String history(IntStream numbers) {
    return numbers
        .mapToObj(
            n ->
                "{\"id\":\"b"
                    + n
                    + "\",\"database\":\"Sales\",\"type\":\""
                    + (n == 0 ? "full" : "log")
                    + "\",\"firstLsn\":\""
                    + (1000 + n)
                    + "\",\"lastLsn\":\""
                    + (1001 + n)
                    + "\",\"finish\":\""
                    + LocalDateTime.of(2026, 1, 1, 0, 0).plusMinutes(n)
                    + "\"}")
        .collect(
            Collectors.joining(
                ",", "{\"database\":\"Sales\",\"restoreTo\":null,\"backups\":[", "]}"));
  }

  @Test
  void theRecordedHistoriesGiveTheirChains(Desk desk) throws IOException {
    Path folder =
        Checkout.root()
            .resolve(System.getProperty("restore.cases", "../shared/cases/restore-chains"));
    assumeTrue(Files.isDirectory(folder), "The recorded histories are absent.");
    List<Path> files;
    try (Stream<Path> listed = Files.list(folder)) {
      files = listed.filter(path -> path.toString().endsWith(".json")).toList();
    }
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      JsonNode history = JSON.readTree(file.toFile());
      for (JsonNode one : history.get("cases")) {
        ObjectNode body =
            one.<ObjectNode>deepCopy()
                .retain("database", "restoreTo")
                .set("backups", history.get("backups"));
        Reply reply = desk.as(Role.REQUESTER).post(ROUTE, body);
        if (one.has("expect")) {
          assertThat(reply.expect(200).json().get("backups"))
              .as("%s: %s", file, one.get("name"))
              .isEqualTo(one.get("expect"));
        } else {
          assertThat(reply.expect(422).detail()).contains(one.get("refused").asText());
        }
      }
    }
  }

  @Test
  void aGapIsAProblemThatNamesIt(Desk desk) {
    Reply reply = desk.as(Role.DBA).post(ROUTE, history(IntStream.of(0, 1, 3))).expect(422);
    assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
    assertThat(reply.detail()).contains("gap from LSN 1002 to 1003", "b1", "b3", "log-gap");
  }

  @Test
  void aHundredThousandSetsFitAndTheLimitIsStated(Desk desk) {
    JsonNode chain =
        desk.as(Role.AUDITOR)
            .post(ROUTE, history(IntStream.range(0, 100_000).map(n -> 99_999 - n)))
            .expect(200)
            .json()
            .get("backups");
    assertThat(chain.valueStream().map(JsonNode::asText).toList())
        .isEqualTo(IntStream.range(0, 100_000).mapToObj(n -> "b" + n).toList());
    assertThat(desk.as(Role.DBA).post(ROUTE, " ".repeat((128 << 20) + 1)).expect(413).detail())
        .contains("200,000");
  }

  @Test
  void aFaultEarlyInALargeBodyIsStillAnswered(Desk desk) {
    assertThat(
            desk.as(Role.DBA)
                .post(ROUTE, history(IntStream.range(0, 100_000)).replace("restoreTo", "restoreAt"))
                .expect(400)
                .detail())
        .contains("Did you mean restoreTo");
  }

  @Test
  void theRouteNeedsATokenAndIsDescribed(Desk desk) {
    desk.anonymous().post(ROUTE, history(IntStream.of(0))).expect(401);
    JsonNode api = desk.as(Role.DBA).get("/q/openapi?format=json").expect(200).json();
    assertThat(api.path("paths").path(ROUTE).at("/post/responses").fieldNames())
        .toIterable()
        .contains("200", "413", "422");
    assertThat(api.at("/components/schemas/RestorePlanRequest/properties").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("database", "restoreTo", "backups");
    assertThat(api.at("/components/schemas/Backup/properties").fieldNames())
        .toIterable()
        .contains("firstLsn", "forkPointLsn");
  }
}
