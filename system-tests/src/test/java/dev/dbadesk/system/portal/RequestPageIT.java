package dev.dbadesk.system.portal;

import static dev.dbadesk.system.harness.Bed.mark;
import static dev.dbadesk.system.harness.Browser.HOSTILE;
import static dev.dbadesk.system.harness.Browser.button;
import static dev.dbadesk.system.harness.Browser.link;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Browser;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class RequestPageIT {
  private static final String SECRET = "correct-horse-9";

  private static Page open(Page page, String id) {
    page.navigate("/portal/requests/" + id);
    return page;
  }

  private static void awaitText(Page page, String selector, String text) {
    page.locator(selector, new Page.LocatorOptions().setHasText(text)).waitFor();
  }

  @Test
  void aDeploymentIsWatchedToItsFailureAndRolledBack(Bed bed, Browser browser) throws Exception {
    String tag = Desk.unique(HOSTILE);
    String id =
        bed.with("tag", tag)
            .with("variables", Map.of("Password", SECRET))
            .script("1.sql", mark("one") + bed.gate())
            .script("rollback/1.sql", mark("undo one"))
            .script(
                "2 <b>&#.sql", "PRINT '$(Password)';\nGO\nRAISERROR('" + HOSTILE + "', 16, 1);\n")
            .script("3.sql", mark("three"))
            .runToGate();
    Page page = open(browser.as(Role.REQUESTER), id);
    awaitText(page, "#log", "at the gate");
    page.locator("#step-0").focus();

    bed.openGate();
    awaitText(page, "#status", "Failed");

    assertThat(page.locator("h1").innerText()).isEqualTo(tag);
    assertThat(page.locator("#standing").innerText())
        .contains("1 of 3 scripts done", "2 <b>&#.sql failed", "PRINT '$(Password)';");
    assertThat(page.locator("#marked code").innerText())
        .isEqualTo("RAISERROR('" + HOSTILE + "', 16, 1);");
    assertThat(page.locator("#log").textContent()).isEqualTo(bed.log(id)).contains(HOSTILE);
    assertThat(page.content()).doesNotContain(SECRET);
    assertThat(page.locator("main img, main b, #poll[hx-get], #cancel").count()).isZero();
    assertThat(page.evaluate("document.activeElement.id")).isEqualTo("step-0");

    link(page, "Open the whole script").click();
    awaitText(page, "h1", "2 <b>&#.sql");
    link(open(page, id), "Roll back").click();
    button(page, "Yes, roll back").click();
    awaitText(page, "#status", "Succeeded");
    assertThat(bed.marks()).containsExactly("one", "undo one");
    assertThat(open(page, id).locator("#rollback").count()).isZero();
  }

  @Test
  void anApproverOnAPhoneReadsTheScriptsAndNeverLosesAComment(Desk desk, Bed bed, Browser browser)
      throws Exception {
    String id =
        bed.with("target", "pair-1")
            .with("description", HOSTILE)
            .script("1.sql", "DROP TABLE dbo.Orders;")
            .submit()
            .acceptedId();
    Page page = open(browser.onAPhoneAs(Role.APPROVER), id);
    awaitText(page, ".request-code", "DROP TABLE dbo.Orders;");
    assertThat(page.locator("main").innerText()).contains(HOSTILE, "drop-table");
    assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth")).isEqualTo(true);

    page.getByLabel("Comment").fill("Agreed\nat CAB");
    button(page, "Approve").click();
    button(page, "Yes, approve").click();
    awaitText(page, "#approvals", "Agreed at CAB");
    assertThat(page.locator("#approvals").innerText()).contains("1 of 2");
    assertThat(page.locator("#approve, #cancel").count()).isZero();

    page.getByLabel("Comment").fill("On second th");
    Page requester = open(browser.as(Role.REQUESTER), id);
    assertThat(requester.locator("#verdicts").count()).isZero();
    link(requester, "Cancel").click();
    assertThat(desk.as(Role.AUDITOR).status(id).path("status").asText())
        .isEqualTo("awaiting-approval");
    button(requester, "Yes, cancel it").click();

    awaitText(page, "#verdicts", "no longer needs your decision");
    assertThat(page.getByLabel("Comment").inputValue()).isEqualTo("On second th");
    assertThat(page.evaluate("document.activeElement.id")).isEqualTo("reason");
  }

  @Test
  void aScriptInDoubtIsSkippedByAPerson(Desk desk, Bed bed, Browser browser) throws Exception {
    String id =
        bed.script("1.sql", mark("one") + bed.gate()).script("2.sql", mark("two")).runToGate();
    desk.killAndAwaitRestart(Service.EXECUTOR);
    bed.await(id).is("needs-attention", "in-doubt", "pending");

    Page page = open(browser.as(Role.DBA), id);
    awaitText(page, "#standing", "1.sql is in doubt");
    link(page, "Resume").click();
    page.getByLabel("goes on with the next one").check();
    button(page, "Yes, resume").click();

    awaitText(page, "#status", "Succeeded");
    assertThat(bed.marks()).containsExactly("one", "two");
  }

  @Test
  void aLargeRequestComesInSmallPiecesAndOnlyToThoseWhoMayReadIt(
      Desk desk, Bed bed, Browser browser) throws Exception {
    for (int script = 0; script < 1_000; script++) {
      bed.script(script + ".sql", script == 60 ? "SELECT 1 FROM dbo.Missing;" : "PRINT 1");
    }
    DeskClient dba = desk.as(Role.DBA);
    String id = dba.submit(bed.deployment()).acceptedId();
    assertThat(dba.await(id).path("steps")).hasSize(1_000);

    Page page = open(browser.as(Role.AUDITOR), id);
    assertThat(page.locator("#steps").innerText())
        .contains("51–75 of 1,000", "Invalid object name");
    for (String address : List.of("", "/live", "/live?log=0", "/scripts")) {
      assertThat(page.request().get("/portal/requests/" + id + address).body())
          .as(address)
          .hasSizeBetween(1_000, 50_000);
    }
    link(page, "Failed 1").click();
    page.waitForURL("**status=failed*");
    assertThat(page.locator("#steps tbody tr").count()).isOne();

    for (String route : List.of("log", "scripts", "scripts/lines?name=60.sql")) {
      bed.client().get(DeskClient.REQUESTS + "/" + id + "/" + route).expect(403);
    }
    Page stranger = open(browser.as(Role.REQUESTER), id);
    assertThat(stranger.locator("#standing").innerText()).contains("60.sql failed");
    assertThat(stranger.locator("#log, .request-code, #change-document").count()).isZero();
  }
}
