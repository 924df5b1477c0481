package dev.dbadesk.system.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import com.microsoft.playwright.options.SameSiteAttribute;
import dev.dbadesk.stack.Role;
import dev.dbadesk.system.harness.Browser;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class SessionIT {
  @Test
  void thePrintedLinkSignsInWithACookieThatScriptsCannotRead(Desk desk, Browser browser) {
    Page page = browser.anonymous();
    String token = desk.stack().info().token(Role.DBA);

    var home = page.navigate(desk.stack().info().signInLink(Role.DBA));

    assertThat(page.url()).isEqualTo(desk.stack().info().url() + "/");
    assertThat(page.locator(".account strong").innerText()).isEqualTo("dba");
    assertThat(home.headerValue("Content-Security-Policy"))
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe");
    Cookie cookie = session(page);
    assertThat(cookie.httpOnly).isTrue();
    assertThat(cookie.sameSite).isEqualTo(SameSiteAttribute.LAX);
    assertThat(page.content() + cookie.value).doesNotContain(token);
  }

  @Test
  void signingInByKeyboardLeadsToThePageThatWasAskedFor(Desk desk, Browser browser) {
    Page page = browser.anonymous();
    page.navigate("/portal/history?kind=deploy");
    page.getByLabel("Token").fill("not-a-token");
    page.keyboard().press("Enter");
    page.getByText("does not know this token").waitFor();
    assertThat(page.content()).doesNotContain("not-a-token");

    page.getByLabel("Token").fill(" " + desk.stack().info().token(Role.AUDITOR) + " ");
    page.keyboard().press("Enter");

    page.waitForURL("**/portal/history?kind=deploy");
    assertThat(page.locator(".account strong").innerText()).isEqualTo("auditor");
  }

  @Test
  void signingInNeverLeadsToAnotherSite(Desk desk, Browser browser) {
    Page page = browser.anonymous();
    for (String next :
        List.of("//example.invalid/", "https://example.invalid/portal/", "/\\example.invalid")) {
      APIResponse answer =
          post(
              page,
              "/portal/sign-in",
              FormData.create().set("token", desk.stack().info().token(Role.DBA)).set("next", next),
              "same-origin");
      assertThat(answer.headers()).containsEntry("location", "/");
    }
  }

  @Test
  void aFormNeedsItsOwnSessionsTokenAndMustComeFromThePortal(Browser browser) {
    Page page = browser.as(Role.DBA);
    FormData own = FormData.create().set("csrf", csrf(page));
    FormData others = FormData.create().set("csrf", csrf(browser.as(Role.DBA)));

    assertThat(
            post(page, "/portal/sign-out", FormData.create().set("a", "b"), "same-origin").status())
        .isEqualTo(403);
    assertThat(post(page, "/portal/sign-out", others, "same-origin").status()).isEqualTo(403);
    assertThat(post(page, "/portal/sign-out", own, "cross-site").status()).isEqualTo(403);
    assertThat(post(page, "/portal/sign-in", own, "cross-site").status()).isEqualTo(403);
    assertThat(post(page, "/portal/sign-out", own, "same-origin").status()).isEqualTo(303);
  }

  @Test
  void aCookieIsWorthlessAfterSigningOutAndNeverOpensTheApi(Browser browser) {
    Page page = browser.as(Role.DBA);
    page.navigate("/");
    Cookie cookie = session(page);
    assertThat(page.request().get("/api/v1/me").status()).isEqualTo(401);

    Browser.button(page, "Sign out").click();
    page.waitForURL("**/portal/sign-in");
    page.context().addCookies(List.of(cookie));
    page.navigate("/");

    assertThat(page.url()).endsWith("/portal/sign-in");
  }

  @Test
  void aDownloadIsRefusedWhereTheApiWouldRefuseIt(Browser browser) {
    String audit = "/portal/download/api/v1/audit?format=csv";

    assertThat(browser.as(Role.AUDITOR).request().get(audit).headers().get("content-type"))
        .startsWith("text/csv");
    Page requester = browser.as(Role.REQUESTER);
    assertThat(requester.navigate(audit).status()).isEqualTo(403);
    assertThat(requester.locator("h1").innerText()).isEqualTo("Not allowed");
    assertThat(requester.navigate("/portal/download/q/metrics").status()).isEqualTo(404);
  }

  private static String csrf(Page page) {
    page.navigate("/");
    return page.locator("meta[name=csrf]").getAttribute("content");
  }

  private static APIResponse post(Page page, String path, FormData form, String site) {
    return page.request()
        .post(
            path,
            RequestOptions.create()
                .setForm(form)
                .setHeader("Sec-Fetch-Site", site)
                .setMaxRedirects(0));
  }

  private static Cookie session(Page page) {
    return page.context().cookies().stream()
        .filter(cookie -> cookie.name.equals("dbadesk-session"))
        .findFirst()
        .orElseThrow();
  }
}
