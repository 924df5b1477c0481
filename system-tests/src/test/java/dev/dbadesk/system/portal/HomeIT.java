package dev.dbadesk.system.portal;

import static dev.dbadesk.system.harness.Browser.HOSTILE;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Mail;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Browser;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class HomeIT {
  private static final String SCHEDULES = "/api/v1/schedules";

  @Test
  void anApproverFollowsAMailThroughSigningInAndIsAskedOnlyOnce(Desk desk, Browser browser)
      throws Exception {
    String tag = Desk.unique("home") + HOSTILE;
    DeskClient requester = desk.as(Role.REQUESTER);
    String id =
        requester
            .submit(
                Deployment.of(tag, "pair-1", "master")
                    .from(desk.scripts().add("1.sql", "PRINT 1").name())
                    .with("description", HOSTILE))
            .acceptedId();
    Mail mail =
        desk.mailbox()
            .await(
                "the approvers' mail",
                sent -> sent.subject().contains("Please approve") && sent.text().contains(id));
    String address = desk.stack().info().url() + "/portal/requests/" + id;
    assertThat(mail.text()).contains(address);

    Page page = browser.anonymous();
    page.setContent(mail.html());
    Browser.link(page, "Open in DBA Desk").click();
    page.getByLabel("Token").fill(desk.stack().info().token(Role.APPROVER));
    page.keyboard().press("Enter");
    page.waitForURL(address);
    assertThat(page.locator("main").innerText()).contains(tag);

    page.navigate("/");
    Locator asked = page.locator("#needs li").filter(new Locator.FilterOptions().setHasText(tag));
    assertThat(asked.innerText()).contains("0 of 2 approvals", ": " + HOSTILE);
    assertThat(requester.get("/api/v1/agenda").json().at("/toApprove/total").asInt(-1)).isZero();
    desk.as(Role.APPROVER).decide(id, "approve", Map.of()).expect(202);
    asked.waitFor(
        new Locator.WaitForOptions()
            .setState(com.microsoft.playwright.options.WaitForSelectorState.DETACHED));
    assertThat(requester.status(id).path("status").asText()).isEqualTo("awaiting-approval");
    requester.decide(id, "cancel", Map.of()).expect(202);
  }

  @Test
  void homeFollowsARequestToItsEndAndKeepsTheFocus(Bed bed, Browser browser) throws Exception {
    String id = bed.script("1.sql", "PRINT 1").script("2.sql", bed.gate()).runToGate();
    Page page = browser.onAPhoneAs(Role.REQUESTER);
    page.navigate("/");
    page.locator("li:has(#running-" + id + ") progress[value='1'][max='2']").waitFor();
    page.focus("#mine-" + id);

    bed.openGate();

    page.locator("li:has(#mine-" + id + ") .badge.good").waitFor();
    assertThat(page.locator("#running-" + id).count()).isZero();
    assertThat(page.evaluate("document.activeElement.id")).isEqualTo("mine-" + id);
  }

  @Test
  void historyAndAuditShowAndExportWhatTheAddressAsksFor(Desk desk, Bed bed, Browser browser)
      throws Exception {
    String word = Desk.unique("sought");
    bed.script("1.sql", "PRINT 1");
    for (String tag : List.of(word + "_a", word + "_b", word + "xc")) {
      bed.with("tag", tag).run().is("succeeded", "succeeded");
    }
    bed.script("1.sql", "RAISERROR('" + word + HOSTILE + "', 16, 1)")
        .with("tag", word + "_d")
        .run()
        .is("failed", "failed");
    bed.client().awaitInHistory(word + "_d");
    Page page = browser.as(Role.AUDITOR);

    page.navigate("/portal/history");
    page.getByLabel("Tag, ticket, person or message").fill(word + "_");
    page.getByLabel("Status").selectOption("succeeded");
    Browser.button(page, "Filter").click();
    page.waitForURL("**/portal/history?text=" + word + "_&status=succeeded");
    page.navigate(page.url() + "&limit=1");
    assertThat(page.locator("tbody th a").allInnerTexts()).containsExactly(word + "_b");
    Browser.link(page, "Next page").click();
    Browser.link(page, word + "_a").waitFor();
    assertThat(
            page.request()
                .get(Browser.link(page, "Export the matches as CSV").getAttribute("href"))
                .text())
        .hasLineCount(3)
        .contains(word + "_a", word + "_b");

    page.navigate("/portal/history/steps?text=" + word + "%3Cimg");
    assertThat(page.locator("tbody tr").innerText()).contains("1.sql", word + HOSTILE);

    assertThat(page.navigate("/portal/history?from=soon&text=kept").status()).isEqualTo(400);
    assertThat(page.locator("main [role=alert]").innerText()).contains("'soon'");
    assertThat(page.inputValue("#filter-text")).isEqualTo("kept");

    page.navigate("/portal/audit?action=submitted&text=" + word);
    assertThat(page.locator("tbody tr").count()).isEqualTo(4);
    Browser.link(page, "Verify the chain").click();
    page.getByText("The chain is intact.").waitFor();
    page.getByLabel("A head that you kept").fill("1:" + "a".repeat(64));
    page.keyboard().press("Enter");
    page.getByText("The chain is broken at entry 1.").waitFor();
  }

  @Test
  void aScheduleIsPausedResumedAndDeletedByThoseWhoMay(Desk desk, Bed bed, Browser browser)
      throws Exception {
    String name = Desk.unique("portal");
    String link =
        bed.client()
            .post(
                SCHEDULES,
                Map.of(
                    "name",
                    name,
                    "cron",
                    "0 0 0 1 1 ? 2099",
                    "timeZone",
                    "UTC",
                    "request",
                    bed.script("1.sql", "PRINT 1").deployment()))
            .expect(201)
            .header("Location");
    Page auditor = browser.as(Role.AUDITOR);
    auditor.navigate("/portal/schedules?id=" + link.substring(SCHEDULES.length() + 1));
    assertThat(auditor.locator("tbody tr").innerText()).contains(name, "1 Jan 2099, 09:00");
    assertThat(auditor.locator("tbody button").count()).isZero();

    Page page = browser.as(Role.REQUESTER);
    page.navigate("/portal/schedules?text=" + name);
    Browser.button(page, "Pause " + name).click();
    Browser.button(page, "Resume " + name).waitFor();
    assertThat(bed.client().get(link).json().path("paused").asBoolean()).isTrue();
    page.keyboard().press("Enter");
    Browser.button(page, "Pause " + name).waitFor();
    Browser.button(page, "Delete " + name).click();
    Browser.button(page, "Delete it").click();

    page.getByText("No schedule matches").waitFor();
    desk.as(Role.DBA).get(link).expect(404);
  }
}
