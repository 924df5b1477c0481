package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(DeskExtension.class)
class RefusalsIT {
  private static void assertProblem(Reply reply, int status, String cause) {
    assertThat(reply.expect(status).header("Content-Type")).startsWith("application/problem+json");
    assertThat(reply.detail()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      target | qa1 | 422 | Did you mean qa or qa-1
      target | prod-1 | 403 | production
      target | SQLPROD01\\App | 403 | production
      target | prod | 403 | production
      scriptPath | \\\\files\\deploy\\..\\.. | 403 | outside the script roots
      scriptPath | \\\\files\\deploy\\nowhere | 422 | does not exist
      requestor | ann@elsewhere.test | 403 | outside the mail domains
      notBefore | 01/02/2031 22:00 | 400 | day first or month first
      transation | whole | 400 | Did you mean transaction
      transaction | yes | 400 | none, per-script, whole
      kind | delete | 400 | no kind of request
      tag | ' ' | 400 | tag is missing
      """)
  void aBadFieldIsRefusedWithItsCause(
      String field, String value, int status, String cause, Desk desk) throws Exception {
    Deployment sound =
        Deployment.of(Desk.unique("tag"), "qa-1", "master")
            .from(desk.scripts().add("1.sql", "PRINT 1").name());
    assertProblem(desk.as(Role.DBA).submit(sound.with(field, value)), status, cause);
  }

  @Test
  void oneScriptThatCannotBeSplitStopsThemAll(Bed bed) throws Exception {
    assertProblem(bed.submit(), 422, "no scripts");
    assertProblem(
        bed.script("1.sql", mark("one")).script("2.sql", "PRINT 1\nGO;\n").submit(),
        422,
        "2.sql, line 2");
    assertProblem(
        bed.script("2.sql", ":r 3.sql").script("3.sql", ":r 2.sql").submit(), 422, "2.sql");
    assertThat(bed.marks()).isEmpty();
  }

  @Test
  void aScriptPastTheLimitIsRefusedUnread(Bed bed) throws Exception {
    try (java.io.RandomAccessFile sparse =
        new java.io.RandomAccessFile(bed.scripts().path().resolve("big.sql").toFile(), "rw")) {
      sparse.setLength(257L << 20);
    }
    assertProblem(bed.submit(), 413, "big.sql is over the limit of 256 MB");
  }

  @Test
  void aMalformedCallGetsAProblemToo(Desk desk) {
    DeskClient client = desk.as(Role.REQUESTER);
    assertProblem(client.submit("{\"kind\": hunter2}"), 400, "not valid JSON at line 1");
    assertProblem(client.submit(""), 400, "JSON object");
    assertProblem(client.submit(Map.of("tag", "x".repeat(2 << 20))), 413, "1 MB");
    assertProblem(
        client.post(DeskClient.REQUESTS, "text/plain", new byte[1]), 415, "application/json");
    assertProblem(
        client.submit(Deployment.of("t", "qa-1", "master"), new byte[100]), 400, "not a whole zip");
    assertProblem(client.get(DeskClient.REQUESTS + "/" + UUID.randomUUID()), 404, "no request");
    assertProblem(client.get("/api/v1/nothing"), 404, "nothing at this address");
  }

  @Test
  void aPreviewShowsTheBatchesAndChangesNothing(Bed bed) throws Exception {
    bed.scripts()
        .add("1.sql", ("\n" + mark("$(x)") + "GO 3\nPRINT 2").getBytes(StandardCharsets.UTF_16));
    JsonNode script =
        bed.with("variables", Map.of("x", "y"))
            .client()
            .post("/api/v1/previews", bed.deployment())
            .expect(200)
            .json()
            .at("/scripts/0");
    assertThat(script.path("encoding").asText()).isEqualTo("UTF-16BE");
    assertThat(script.findValuesAsText("line")).containsExactly("2", "4");
    assertThat(script.findValuesAsText("repeat")).containsExactly("3", "1");
    assertThat(script.findValuesAsText("text")).containsExactly(mark("y").strip(), "PRINT 2");
    assertThat(bed.run().step(0).path("sha256")).isEqualTo(script.path("sha256"));
    assertThat(bed.marks()).hasSize(3);
  }

  @Test
  void nothingButHealthIsOpenOnAnyService(Desk desk) {
    desk.stack()
        .info()
        .services()
        .forEach(
            (name, url) -> {
              String openApi = name.startsWith("inventory") ? "/q/inventory/openapi" : "/q/openapi";
              DeskClient.anonymous(url).get("/q/health").expect(200);
              for (String path :
                  List.of(
                      "/nowhere",
                      "/q/metrics",
                      openApi,
                      DeskClient.REQUESTS,
                      "/q/health/../metrics")) {
                assertProblem(DeskClient.anonymous(url).get(path), 401, "Bearer");
                assertProblem(DeskClient.of(url, "wrong").get(path), 401, "Bearer");
              }
              DeskClient auditor = DeskClient.of(url, desk.stack().info().token(Role.AUDITOR));
              assertThat(auditor.get("/q/metrics").expect(200).body())
                  .contains("jvm_memory_used_bytes");
              assertThat(auditor.get(openApi).expect(200).body()).contains("openapi");
            });
  }

  @Test
  void eachRoleDoesOnlyItsOwnPart(Desk desk, Bed bed) throws Exception {
    bed.script("1.sql", "PRINT 1").with("requestor", "");
    assertProblem(desk.as(Role.AUDITOR).submit(bed.deployment()), 403, "role");
    assertProblem(desk.as(Role.APPROVER).submit(bed.deployment()), 403, "role");
    JsonNode dbas = desk.as(Role.DBA).run(bed.deployment());
    assertProblem(bed.client().decide(dbas.path("id").asText(), "cancel", ""), 403, "Only a DBA");
    assertProblem(bed.client().get(dbas.at("/artifacts/0/url").asText()), 403, "their own");
    assertThat(desk.as(Role.AUDITOR).get(dbas.at("/artifacts/0/url").asText()).expect(200).body())
        .contains("1.sql: succeeded");
  }
}
