package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Mail;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class EnvironmentRolesIT {
  private static DeskClient as(Desk desk, String person, String... groups) {
    return with(desk, desk.issuer().claims(person, groups));
  }

  private static DeskClient with(Desk desk, Map<String, Object> claims) {
    return DeskClient.of(desk.stack().info().url(), desk.issuer().token(claims));
  }

  private static Deployment deployment(Desk desk) throws IOException {
    return Deployment.of(Desk.unique("tag"), "sso-1", "master")
        .from(desk.scripts().add("1.sql", "SELECT 1;").name());
  }

  @Test
  void aRoleInOneEnvironmentSendsNothingToAnother(Desk desk) throws IOException {
    Deployment deployment = deployment(desk);
    DeskClient stranger = as(desk, "abe", "far-dbas");
    assertThat(stranger.submit(deployment).expect(403).detail()).contains("environment sso");
    stranger.preview(deployment).expect(403);
    DeskClient approver = as(desk, "bea", "far-dbas", "sso-board");
    approver.preview(deployment).expect(200);
    approver.submit(deployment).expect(403);
    DeskClient requester = as(desk, "cal", "far-dbas", "sso-devs");
    requester.submit(deployment.with("override", "The site is down")).expect(403);
    assertThat(
            requester
                .submit(
                    Map.of(
                        "kind",
                        "verify-backups",
                        "tag",
                        Desk.unique("tag"),
                        "target",
                        "sso-1",
                        "source",
                        "prod-1"))
                .expect(403)
                .detail())
        .contains("source is in the environment prod");
    assertThat(requester.get("/api/v1/targets").expect(200).json().path("instances"))
        .filteredOn(instance -> !instance.path("kinds").isEmpty())
        .extracting(instance -> instance.path("name").asText())
        .containsExactly("sso-1");
  }

  @Test
  void onlyItsEnvironmentsPeopleReadAndDecideARequestAndEachOnce(Desk desk) throws IOException {
    Deployment deployment = deployment(desk);
    DeskClient owner = as(desk, "dee", "sso-devs");
    String id = owner.submit(deployment).acceptedId();
    String link = DeskClient.REQUESTS + "/" + id;
    for (DeskClient stranger :
        List.of(
            as(desk, "eli", "far-dbas", "far-board", "sso-devs"), as(desk, "dee", "far-devs"))) {
      for (String part : List.of("/log", "/scripts", "/artifacts/log.txt", "/change-document")) {
        stranger.get(link + part).expect(403);
      }
      for (String action : List.of("approve", "reject", "cancel", "end", "promote")) {
        stranger.decide(id, action, "").expect(403);
      }
      assertThat(stranger.get(link + "/overview").expect(200).json().path("actions")).isEmpty();
      assertThat(stranger.get("/api/v1/agenda").expect(200).json().path("toApprove").toString())
          .doesNotContain(id);
    }
    as(desk, "dee", "sso-board").decide(id, "approve", "").expect(403);
    DeskClient approver = as(desk, "fay", "sso-board");
    assertThat(approver.get("/api/v1/agenda").json().path("toApprove").toString()).contains(id);
    approver.decide(id, "approve", "").expect(202);
    Map<String, Object> renamed = desk.issuer().claims("fay", "sso-board");
    renamed.put("email", "fay.married@example.com");
    with(desk, renamed).decide(id, "approve", "").expect(409);
    as(desk, "gil", "sso-board").decide(id, "approve", "").expect(202);
    assertThat(owner.await(id).path("status").asText()).isEqualTo("succeeded");

    Mail call =
        desk.mailbox()
            .await(
                "the call for approval",
                mail ->
                    mail.subject().contains(deployment.tag())
                        && mail.to().contains("sso-board@example.com"));
    assertThat(call.to().toString()).doesNotContain("far-board");
    String audit = "/api/v1/audit?request=" + id;
    DeskClient dba = as(desk, "hal", "sso-dbas");
    Poll.until(
        "its DBA to see it audited",
        Desk.PATIENCE,
        () -> !dba.get(audit).expect(200).json().path("items").isEmpty());
    assertThat(as(desk, "abe", "far-dbas").get(audit).expect(200).json().path("items")).isEmpty();
  }

  @Test
  void aLimitedDbaOverseesOnlyTheirOwnInstances(Desk desk) {
    DeskClient dba = as(desk, "hal", "sso-dbas");
    dba.download("/api/v1/evidence?source=sso");
    dba.get("/api/v1/schemas").expect(200);
    assertThat(dba.get("/api/v1/error-logs?instance=prod-1").expect(200).json().path("items"))
        .isEmpty();
    for (String route :
        List.of(
            "evidence",
            "evidence?source=prod-1",
            "audit/verify",
            "baselines/prod-1",
            "baselines/prod-1/host-script",
            "schemas/script?instance=prod-1&database=Sales",
            "schemas/comparison?instance=sso-1&database=Sales&toInstance=prod-1")) {
      dba.get("/api/v1/" + route).expect(403);
    }
    for (String route :
        List.of(
            "instances/prod-1/check",
            "instances/prod-1/collect",
            "fleet/import",
            "schemas/drift/acceptance")) {
      dba.post(
              "/api/v1/" + route,
              Map.of("instance", "prod-1", "database", "Sales", "reason", "CHG-1"))
          .expect(403);
    }
  }

  @Test
  void aScheduleStopsOnceItsCreatorIsSeenWithoutTheRole(Desk desk) throws IOException {
    DeskClient creator = as(desk, "kim", "sso-devs");
    String link =
        creator
            .post(
                "/api/v1/schedules",
                Map.of(
                    "name", Desk.unique("job"), "cron", "* * * * * ?", "request", deployment(desk)))
            .expect(201)
            .header("Location");
    DeskClient dba = as(desk, "hal", "sso-dbas");
    try {
      as(desk, "abe", "far-dbas").post(link + "/pause", "").expect(403);
      String first =
          Poll.forValue(
              "a firing",
              Desk.PATIENCE,
              () -> Optional.ofNullable(dba.get(link).json().at("/lastRequest/id").textValue()));

      as(desk, "kim", "far-devs").get("/api/v1/me").expect(200);
      dba.decide(first, "cancel", "").expect(202);

      Poll.until(
          "a refused firing",
          Desk.PATIENCE,
          () -> dba.get(link).json().at("/lastFiring/result").asText().equals("refused"));
    } finally {
      dba.delete(link).expect(204);
    }
  }
}
