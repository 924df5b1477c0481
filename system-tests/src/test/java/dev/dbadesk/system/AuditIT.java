package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.servers.Sql;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class AuditIT {
  private static final String AUDIT = "/api/v1/audit";
  private static final String TABLE = "inventory.audit_entry";

  private final Desk desk;
  private final DeskClient auditor;

  AuditIT(Desk desk) {
    this.desk = desk;
    this.auditor = desk.as(Role.AUDITOR);
  }

  @Test
  void itKeepsWhoOverrodeApprovedRejectedAndCancelledAndWhy() throws Exception {
    String ticket = Desk.unique("CHG");
    DeskClient dba = desk.as(Role.DBA);
    String urgent =
        dba.submit(deploy("prod-1", ticket).with("override", "=Checkout is down")).acceptedId();
    desk.as(Role.APPROVER).decide(urgent, "approve", Map.of("reason", "Seen \u00e9")).expect(202);
    String rejected = dba.submit(deploy("pair-1", ticket)).acceptedId();
    desk.as(Role.APPROVER).decide(rejected, "reject", Map.of("reason", "Not now")).expect(202);
    String cancelled = dba.submit(deploy("pair-1", ticket)).acceptedId();
    dba.decide(cancelled, "cancel", "").expect(202);

    JsonNode entries =
        await("request=" + urgent, "submitted", "overridden", "approved", "started", "succeeded");
    assertThat(entries.findValuesAsText("reason"))
        .containsExactly("Seen \u00e9", "=Checkout is down");
    assertThat(entries.findValuesAsText("actor")).containsExactly("approver", "dba", "dba");
    for (JsonNode entry : entries) {
      assertThat(hashAsDocumented(entry)).isEqualTo(entry.path("hash").asText());
    }
    assertThat(await("request=" + rejected, "submitted", "rejected").findValuesAsText("reason"))
        .containsExactly("Not now");
    await("request=" + cancelled, "submitted", "cancel-requested", "cancelled");
    assertThat(auditor.get(AUDIT + "?format=csv&action=overridden&ticket=" + ticket).body().lines())
        .hasSize(2)
        .last()
        .asString()
        .contains("'=Checkout is down");
    JsonNode page = auditor.get(AUDIT + "?limit=3&request=" + urgent).json();
    assertThat(auditor.get(page.path("next").asText()).json().path("items")).hasSize(2);
    assertThat(
            auditor
                .get("/api/v1/requests?overridden=true&ticket=" + ticket)
                .json()
                .findValuesAsText("overrideReason"))
        .containsExactly("=Checkout is down");
    desk.as(Role.REQUESTER).get(AUDIT).expect(403);
  }

  @Test
  void whatIsReportedLateOrTwiceIsEnteredOnceAndARefusedDropFileIsEntered() throws Exception {
    StagedRequest staged = StagedRequest.tagged(desk, Desk.unique("staged"));
    String end = staged.status(9, 1, "needs-attention");
    staged.send(
        end,
        end,
        staged.status(9, 1, "needs-attention"),
        staged.status(1, 1, "running"),
        staged.status(0, 1, "queued"),
        staged.status(20, 2, "failed"));
    Deployment astray = deploy("nowhere-9", "CHG-1");
    desk.drop(astray);

    await("request=" + staged.id(), "submitted", "needs-attention", "started", "failed");
    assertThat(await("tag=" + astray.tag(), "drop-file-refused").at("/0/reason").asText())
        .contains("nowhere-9");
  }

  @Test
  void theTableRefusesChangesAndVerificationNamesThoseMadeByItsOwner() throws Exception {
    StagedRequest staged = StagedRequest.tagged(desk, Desk.unique("staged"));
    staged.send(staged.status(1, 1, "running"), staged.status(2, 1, "failed"));
    long seq =
        await("request=" + staged.id(), "submitted", "started", "failed").at("/1/seq").asLong();
    String head =
        Poll.forValue(
                "the anchor",
                Desk.PATIENCE,
                () ->
                    Optional.of(verify(""))
                        .filter(result -> result.path("anchored").asLong() > seq))
            .path("head")
            .asText();
    String row = TABLE + " WHERE seq = " + seq;

    try (Connection owner = desk.stack().info().postgres().connect()) {
      for (String change :
          List.of(
              "UPDATE " + TABLE + " SET actor = 'x'", "DELETE FROM " + row, "TRUNCATE " + TABLE)) {
        assertThatThrownBy(() -> Sql.execute(owner, change)).hasMessageContaining("append-only");
      }
      Sql.execute(owner, "CREATE TEMP TABLE kept AS SELECT * FROM " + row);
      try {
        unguarded(owner, "UPDATE " + TABLE + " SET actor = 'another' WHERE seq = " + seq);
        assertThat(fault("")).isEqualTo(seq + " altered");
        unguarded(owner, "DELETE FROM " + row);
        assertThat(fault("")).isEqualTo(seq + " removed");
      } finally {
        unguarded(owner, "DELETE FROM " + row + "; INSERT INTO " + TABLE + " SELECT * FROM kept");
      }
    }

    assertThat(verify("?head=" + head).path("valid").asBoolean()).isTrue();
    assertThat(fault("?head=" + seq + ":" + "f".repeat(64))).isEqualTo(seq + " rewritten");
    assertThat(fault("?head=999999999:" + "f".repeat(64))).endsWith(" removed");
    assertThat(auditor.get(AUDIT + "/verify?head=12").expect(400).detail()).contains("colon");
  }

  private static void unguarded(Connection owner, String change) throws SQLException {
    Sql.execute(
        owner,
        "BEGIN; ALTER TABLE %1$s DISABLE TRIGGER append_only; %2$s; ALTER TABLE %1$s ENABLE ALWAYS TRIGGER append_only; COMMIT"
            .formatted(TABLE, change));
  }

  private static String hashAsDocumented(JsonNode entry) throws NoSuchAlgorithmException {
    StringBuilder lines = new StringBuilder();
    for (String field :
        List.of(
            "seq",
            "recordedAt",
            "fact",
            "at",
            "action",
            "actor",
            "reason",
            "message",
            "requestId",
            "partOf",
            "kind",
            "tag",
            "target",
            "environment",
            "database",
            "requestor",
            "ticket",
            "checksum",
            "previous")) {
      String value = entry.path(field).asText();
      lines.append(entry.has(field) ? value.getBytes(UTF_8).length + ":" + value : "").append('\n');
    }
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(lines.toString().getBytes(UTF_8)));
  }

  private Deployment deploy(String target, String ticket) throws IOException {
    return Deployment.of(Desk.unique("tag"), target, "master")
        .from(desk.scripts().add("1.sql", "PRINT 1").name())
        .with("ticket", ticket);
  }

  private JsonNode verify(String query) {
    return auditor.get(AUDIT + "/verify" + query).expect(200).json();
  }

  private String fault(String query) {
    JsonNode result = verify(query);
    assertThat(result.required("valid").asBoolean()).isFalse();
    return result.at("/fault/seq").asText() + " " + result.at("/fault/problem").asText();
  }

  private JsonNode await(String filter, String... actions) {
    JsonNode entries =
        Poll.forValue(
            "the entries for " + filter,
            Desk.PATIENCE,
            () ->
                Optional.of(auditor.get(AUDIT + "?" + filter).expect(200).json().path("items"))
                    .filter(
                        items -> items.findValuesAsText("action").containsAll(List.of(actions))));
    assertThat(entries.findValuesAsText("action")).containsExactlyInAnyOrder(actions);
    return entries;
  }
}
