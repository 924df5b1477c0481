package dev.dbadesk.system.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.dbadesk.stack.Role;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Browser;
import dev.dbadesk.system.harness.DeskExtension;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class PreviewPageIT {
  @Test
  void aFindingLeadsToItsLineInALongScriptAndTheDownloadHasTheRest(Browser browser, Bed bed)
      throws Exception {
    String filler = "PRINT 'filler';\n".repeat(5_000);
    bed.script("1.sql", "PRINT '" + Browser.HOSTILE + "';")
        .script("2" + Browser.HOSTILE + ".sql", filler + "DELETE FROM dbo.Ran;\n");
    Page page = browser.as(Role.REQUESTER);
    page.navigate(
        "/portal/new?kind=deploy&target="
            + bed.deployment().fields().get("target")
            + "&database="
            + bed.database().name());
    page.getByLabel("A folder on a share").check();
    page.fill("#f-scriptPath", bed.scripts().name());
    page.fill("#f-tag", bed.deployment().tag());
    Browser.button(page, "Preview").click();

    page.locator(".preview").waitFor();
    assertThat(page.locator(".preview-name").allInnerTexts())
        .containsExactly("1.sql", "2" + Browser.HOSTILE + ".sql");
    assertThat(page.locator(".preview-line").first().innerText())
        .isEqualTo("PRINT '" + Browser.HOSTILE + "';");
    assertThat(page.locator(".preview-line").count()).isLessThan(500);
    assertThat(page.innerText(".preview")).contains("too large for one page");

    Locator flagged = page.locator(".preview-line.flagged");
    assertThat(flagged.isVisible()).isFalse();
    page.locator("[data-review] a").first().press("Enter");
    assertThat(flagged.isVisible()).isTrue();
    assertThat(flagged.getAttribute("data-line")).isEqualTo("5001");
    assertThat(flagged.innerText()).isEqualTo("DELETE FROM dbo.Ran;");

    Download download =
        page.waitForDownload(() -> Browser.button(page, "Download all of it").click());
    assertThat(download.suggestedFilename()).isEqualTo("preview.txt");
    assertThat(Files.readString(download.path())).contains(filler + "DELETE FROM dbo.Ran;");
  }
}
