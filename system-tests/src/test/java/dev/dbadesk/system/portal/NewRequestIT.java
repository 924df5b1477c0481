package dev.dbadesk.system.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.WaitForSelectorState;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Browser;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class NewRequestIT {
  private static final Pattern REQUEST_PAGE = Pattern.compile("/portal/requests/[0-9a-f-]{36}$");

  private static Page open(Browser browser, String kind, Bed bed) {
    Page page = browser.as(Role.REQUESTER);
    page.navigate(
        "/portal/new?kind="
            + kind
            + "&target="
            + bed.deployment().fields().get("target")
            + "&database="
            + bed.database().name());
    return page;
  }

  private static void preview(Page page) {
    Browser.button(page, "Preview").click();
  }

  private static String submit(Page page) {
    page.click("#form-submit");
    page.waitForURL(REQUEST_PAGE);
    return page.url().substring(page.url().lastIndexOf('/') + 1);
  }

  @Test
  void aZipSurvivesARefusalAndRunsOnlyAsItWasPreviewed(Browser browser, Bed bed) throws Exception {
    bed.script("10.sql", Bed.mark("$(Who)"))
        .script("2.sql", "-- " + Browser.HOSTILE + "\n" + Bed.mark("first"));
    Page page = open(browser, "deploy", bed);
    page.setInputFiles(
        "#f-scripts",
        new FilePayload(Browser.HOSTILE + ".zip", "application/zip", bed.scripts().zip()));
    page.fill("#f-tag", Desk.unique("form") + Browser.HOSTILE);
    page.getByText("More options").click();
    page.fill("#f-variables", "Who=Zoë");
    page.fill("#f-requestor", Browser.HOSTILE);
    page.getByText("More options").click();
    preview(page);

    assertThat(page.locator("#refusal-requestor:visible").innerText())
        .contains(Browser.HOSTILE, "not one mail address");
    assertThat(page.innerText(".form-drop")).contains(Browser.HOSTILE + ".zip");
    page.fill("#f-requestor", "");
    page.keyboard().press("Enter");
    page.locator("#form-submit").waitFor();
    assertThat(page.textContent("#form-outcome"))
        .containsSubsequence("2.sql", Browser.HOSTILE, "10.sql", "Zoë");

    page.fill("#f-variables", "Who=Åsa");
    assertThat(page.isVisible("#form-submit")).isFalse();
    assertThat(page.innerText("#form-outcome")).contains("has changed since this preview");
    preview(page);
    bed.await(submit(page)).is("succeeded", "succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("first", "Åsa");
  }

  @Test
  void submittingAgainAfterALostAnswerRunsNothingTwice(Browser browser, Bed bed) throws Exception {
    // A tag that failed may be sent again, so only the idempotency key stands in the way.
    bed.script("1.sql", Bed.mark("once") + "GO\nSELECT * FROM dbo.Missing");
    Page page = open(browser, "deploy", bed);
    page.getByLabel("A folder on a share").check();
    page.fill("#f-scriptPath", bed.scripts().name());
    page.fill("#f-tag", bed.deployment().tag());
    preview(page);
    page.route(
        "**/submit",
        route ->
            route.fulfill(
                new Route.FulfillOptions()
                    .setStatus(408)
                    .setHeaders(Map.of("Lost", route.fetch().headers().get("hx-redirect")))),
        new Page.RouteOptions().setTimes(1));
    String lost =
        page.waitForResponse("**/submit", () -> page.click("#form-submit")).headerValue("Lost");
    String first = lost.substring(lost.lastIndexOf('/') + 1);
    bed.await(first).is("failed", "failed");

    page.locator("#toast").waitFor();
    assertThat(submit(page)).isEqualTo(first);
    assertThat(bed.marks()).containsExactly("once");
  }

  @Test
  void aTimeIsInTheViewersZoneAndHalfOfOneIsRefused(Browser browser, Bed bed) throws Exception {
    bed.script("1.sql", "PRINT 1");
    Page page = open(browser, "deploy", bed);
    page.getByLabel("A folder on a share").check();
    page.fill("#f-scriptPath", bed.scripts().name());
    page.fill("#f-tag", bed.deployment().tag());
    page.getByText("More options").click();
    page.locator("#f-notBefore").pressSequentially("12");
    preview(page);
    assertThat(page.locator("#refusal-notBefore:visible").innerText())
        .contains("both the date and the time");

    page.fill("#f-notBefore", "2099-01-31T22:00");
    preview(page);
    String path = DeskClient.REQUESTS + "/" + submit(page);
    JsonNode request = bed.client().get(path).json();
    assertThat(request.path("status").asText()).isEqualTo("scheduled");
    assertThat(request.path("notBefore").asText()).isEqualTo("2099-01-31T13:00:00Z");
    bed.client().post(path + "/cancel", Map.of());
  }

  @Test
  void choosingATargetNarrowsTheSourcesAndLeavesTheChosenOne(Browser browser) {
    Page page = browser.as(Role.REQUESTER);
    page.navigate("/portal/new?source=prod-1");
    page.getByText("Refresh databases").click();
    page.waitForURL("**kind=refresh");
    page.selectOption("#f-target", "qa-1");
    page.locator("#f-source option:disabled")
        .first()
        .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.ATTACHED));
    assertThat(page.inputValue("#f-source")).isEqualTo("prod-1");
  }

  @Test
  void everyKindsFormHasEveryFieldThatTheApiTakes(Desk desk, Browser browser) {
    Map<String, String> inputs = Map.of("restoreTo", "restoreInstant", "sample", "count");
    Page page = browser.as(Role.DBA);
    for (String kind : listedInRefusalOf(desk, Map.of("kind", "?"))) {
      String form = page.request().get("/portal/new?kind=" + kind).text();
      for (String field : listedInRefusalOf(desk, Map.of("kind", kind, "?", "?"))) {
        // These are given by the address, by the preview, and by the list of databases.
        if (!Set.of("kind", "planSha256").contains(field)
            && !(kind.equals("set-owner") && field.equals("database"))) {
          assertThat(form).as(kind).contains("name=\"" + inputs.getOrDefault(field, field) + "\"");
        }
      }
    }
  }

  private static List<String> listedInRefusalOf(Desk desk, Map<String, String> body) {
    String detail =
        desk.as(Role.DBA).post("/api/v1/previews", body).expect(400).json().path("detail").asText();
    return List.of(
        detail.substring(detail.lastIndexOf(" are ") + 5, detail.length() - 1).split(", "));
  }
}
