package dev.dbadesk.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Browser;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.PortalSession;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class TokensIT {
  private static final String TOKENS = "/api/v1/tokens";
  private static final String ME = "/api/v1/me";

  private final String name = Desk.unique("token");

  private record Issued(String link, String secret, DeskClient client) {
    static Issued of(Desk desk, Reply reply) {
      String secret = reply.expect(201).json().path("token").asText();
      return new Issued(
          reply.header("Location"), secret, DeskClient.of(desk.stack().info().url(), secret));
    }
  }

  private Map<String, Object> order(String role) {
    return Map.of("name", name, "roles", List.of(role));
  }

  private Issued issue(Desk desk, Role issuer, String role) {
    return Issued.of(desk, desk.as(issuer).post(TOKENS, order(role)));
  }

  @Test
  void aRevokedTokenEndsEverywhereAndTheAuditLogTellsOfIt(Desk desk) {
    Issued token = issue(desk, Role.REQUESTER, "requester");
    DeskClient session = PortalSession.open(desk, token.secret());
    token.client().get(DeskClient.REQUESTS).expect(200);
    Reply shown = desk.as(Role.REQUESTER).get(token.link()).expect(200);
    assertThat(shown.body()).contains("active", "lastUsedAt").doesNotContain(token.secret());

    desk.as(Role.DBA).delete(token.link()).expect(204);
    desk.as(Role.REQUESTER).delete(token.link()).expect(204);

    assertThat(token.client().get(DeskClient.REQUESTS).expect(401).detail()).contains("revoked");
    assertThat(session.get("/").expect(303).header("Location")).startsWith(PortalSession.SIGN_IN);
    DeskClient auditor = desk.as(Role.AUDITOR);
    String audit = "/api/v1/audit?tag=" + name;
    Poll.until(
        "the audit log to have both",
        Desk.PATIENCE,
        () -> auditor.get(audit).body().contains("token-revoked"));
    JsonNode entries = auditor.get(audit).json();
    assertThat(entries.findValuesAsText("action")).containsExactly("token-revoked", "token-issued");
    assertThat(entries.findValuesAsText("actor"))
        .containsExactly(
            desk.as(Role.DBA).get(ME).json().path("name").asText(),
            shown.json().path("owner").asText());
  }

  @Test
  void aTokenExpires(Desk desk) {
    Issued token =
        Issued.of(
            desk,
            desk.as(Role.AUDITOR)
                .post(
                    TOKENS,
                    Map.of(
                        "name",
                        name,
                        "roles",
                        List.of("auditor"),
                        "expiresAt",
                        Instant.now().plusSeconds(4).toString())));
    Poll.until("it to expire", Desk.PATIENCE, () -> token.client().get(ME).status() == 401);
    assertThat(token.client().get(ME).detail()).contains("expired");
    assertThat(desk.as(Role.AUDITOR).get(token.link()).json().path("state").asText())
        .isEqualTo("expired");
  }

  @Test
  void aTokenIsItsIssuerWithinItsScopeAndNoMore(Desk desk, Bed bed) throws Exception {
    desk.as(Role.REQUESTER).post(TOKENS, order("approver")).expect(403);
    Issued token = issue(desk, Role.REQUESTER, "requester@preprod");
    Issued sibling = issue(desk, Role.REQUESTER, "requester");

    assertThat(token.client().get(ME).json().path("email").asText())
        .isEqualTo(Role.REQUESTER.email());
    token.client().submit(bed.script("1.sql", "PRINT 1").deployment()).expect(403);
    token.client().post(TOKENS, order("requester@preprod")).expect(403);
    assertThat(token.client().get(TOKENS).json().path("items")).hasSize(1);
    token.client().delete(sibling.link()).expect(404);
    desk.as(Role.APPROVER).delete(sibling.link()).expect(404);
    desk.as(Role.AUDITOR).delete(sibling.link()).expect(403);
    assertThat(sibling.client().run(bed.deployment()).path("status").asText())
        .isEqualTo("succeeded");
  }

  @Test
  void aTokenDoesNotMakeASecondApprover(Desk desk) throws Exception {
    DeskClient requester = desk.as(Role.REQUESTER);
    DeskClient token = issue(desk, Role.APPROVER, "approver").client();
    String scripts = desk.scripts().add("1.sql", "PRINT 1").name();
    String needsTwo =
        requester.submit(Deployment.of(name, "pair-1", "master").from(scripts)).acceptedId();
    String own =
        requester
            .submit(
                Deployment.of(name + "-own", "pair-1", "master")
                    .from(scripts)
                    .with("requestor", Role.APPROVER.email()))
            .acceptedId();
    try {
      token.decide(needsTwo, "approve", "").expect(202);
      desk.as(Role.APPROVER).decide(needsTwo, "approve", "").expect(409);
      token.decide(own, "approve", "").expect(403);
      desk.as(Role.DBA).post(TOKENS, order("approver")).expect(403);
    } finally {
      List.of(needsTwo, own).forEach(id -> requester.decide(id, "cancel", ""));
    }
  }

  @Test
  void aScheduleEndsWithTheTokenThatMadeIt(Desk desk, Bed bed) throws Exception {
    Issued token = issue(desk, Role.REQUESTER, "requester");
    DeskClient owner = desk.as(Role.REQUESTER);
    String schedule =
        token
            .client()
            .post(
                "/api/v1/schedules",
                Map.of(
                    "name",
                    name,
                    "cron",
                    "* * * * * ?",
                    "request",
                    bed.script("1.sql", "PRINT 1").deployment()))
            .expect(201)
            .header("Location");
    try {
      Poll.until("a firing", Desk.PATIENCE, () -> owner.get(schedule).json().has("lastRequest"));
      owner.delete(token.link()).expect(204);
      Poll.until(
          "a refusal",
          Desk.PATIENCE,
          () ->
              owner
                  .get(schedule)
                  .json()
                  .at("/lastFiring/message")
                  .asText()
                  .contains("was revoked"));
    } finally {
      owner.delete(schedule);
    }
  }

  @Test
  void thePortalIssuesAndRevokesOne(Desk desk, Browser browser) {
    Page page = browser.as(Role.APPROVER);
    page.navigate("/portal/tokens");
    page.locator("#name").fill(name + Browser.HOSTILE);
    Browser.button(page, "Issue").click();
    assertThat(page.locator("main .notice")).containsText("roles is missing");
    page.locator("[name=roles]").check();
    page.locator("#environments").fill("prod");
    Browser.button(page, "Issue").click();
    DeskClient client =
        DeskClient.of(desk.stack().info().url(), page.locator("#secret").innerText());
    assertThat(client.get(ME).expect(200).body()).contains("approver@prod");

    Browser.link(page, "Back to the tokens").click();
    Browser.button(page, "Revoke " + name + Browser.HOSTILE).click();
    Browser.button(page, "Revoke it").click();
    assertThat(page.locator("tr", new Page.LocatorOptions().setHasText(name)))
        .containsText("Revoked");
    client.get(ME).expect(401);
  }
}
