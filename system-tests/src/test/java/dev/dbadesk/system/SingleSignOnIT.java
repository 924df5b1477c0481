package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Browser;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.TestIssuer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class SingleSignOnIT {
  private static final String ME = "/api/v1/me";

  private static Reply me(Desk desk, String token) {
    return DeskClient.of(desk.stack().info().url(), token).get(ME);
  }

  private static Reply meWith(Desk desk, String claim, Object value) {
    Map<String, Object> claims = desk.issuer().claims("ida", "sso-devs");
    claims.put(claim, value);
    return me(desk, desk.issuer().token(claims));
  }

  @Test
  void groupsGiveRolesAndANewKeyReplacesTheOld(Desk desk) {
    TestIssuer issuer = desk.issuer();
    Map<String, Object> claims = issuer.claims("ida", "sso-devs", "far-board", "dba");
    String old = issuer.token(claims);
    JsonNode me = me(desk, old).expect(200).json();
    assertThat(me.path("name").asText()).isEqualTo("ida@example.com");
    assertThat(me.path("roles"))
        .extracting(JsonNode::asText)
        .containsExactly("approver@sso-far", "requester@sso");

    issuer.rotate();

    Poll.until(
        "the new key to be taken",
        Desk.PATIENCE,
        () -> me(desk, issuer.token(claims)).status() == 200);
    assertThat(me(desk, old).status()).isIn(401, 503);
  }

  @Test
  void aTokenThatIsNotRightIsRefused(Desk desk) {
    meWith(desk, "iss", desk.issuer().url() + "/other").expect(401);
    meWith(desk, "aud", "desk-portal").expect(401);
    assertThat(meWith(desk, "exp", 1_000).expect(401).detail()).contains("Expired");
    meWith(desk, "nbf", 4_000_000_000L).expect(401);
    meWith(desk, "email_verified", false).expect(401);
    assertThat(meWith(desk, "email", "ida").expect(401).detail())
        .contains("DBADESK_OIDC_EMAIL_CLAIM");
    assertThat(meWith(desk, "groups", List.of("dba")).expect(403).detail()).contains("no group");

    List<String> parts =
        List.of(desk.issuer().token(desk.issuer().claims("ida", "sso-devs")).split("\\.", -1));
    me(
            desk,
            parts.get(0)
                + "."
                + TestIssuer.part(desk.issuer().claims("ida", "sso-dbas"))
                + "."
                + parts.get(2))
        .expect(401);
    me(desk, TestIssuer.part(Map.of("alg", "none")) + "." + parts.get(1) + ".").expect(401);
    me(desk, TestIssuer.part(Map.of("alg", "HS256")) + "." + parts.get(1) + "." + parts.get(2))
        .expect(401);
    me(desk, "a.b.c").expect(401);
  }

  @Test
  void aBrowserSignsInAtTheProviderAndOnlyTheOneThatAsked(Desk desk, Browser browser) {
    TestIssuer issuer = desk.issuer();
    browser.mayVisit(issuer.url());
    Map<String, Object> claims = issuer.claims("joy", "sso-dbas");
    claims.put("nonce", "of another sign-in");
    issuer.signInAs(claims);
    Page page = browser.anonymous();
    page.navigate("/portal/sign-in/start");
    Browser.link(page, "Continue").click();
    page.getByText("nonce").waitFor();

    issuer.signInAs(issuer.claims("joy", "sso-dbas"));
    page.navigate("/portal/history?kind=deploy");
    Browser.link(page, "Use single sign-on").click();
    String callback = Browser.link(page, "Continue").getAttribute("href");
    desk.anonymous().get(callback).expect(400);
    assertThat(page.request().get(callback + "0").status()).isEqualTo(400);
    Browser.link(page, "Continue").click();

    assertThat(page.locator(".account strong").innerText()).isEqualTo("joy@example.com");
    assertThat(page.url()).endsWith("/portal/history?kind=deploy");
    assertThat(page.navigate("/portal/audit").status()).isEqualTo(200);
  }
}
