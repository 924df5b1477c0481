package dev.dbadesk.system.harness;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The Chromium on PATH, started once for the whole run. */
final class Chromium implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 30_000;

  private final Playwright playwright;
  private final com.microsoft.playwright.Browser process;

  Chromium(Path executable) {
    this.playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    this.process =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(executable)
                    .setArgs(List.of("--disable-gpu", "--disable-quic")));
    PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
  }

  static Optional<Path> find() {
    return Programs.find("chromium", "chromium-browser", "google-chrome");
  }

  BrowserContext open(NewContextOptions options) {
    BrowserContext window = process.newContext(options);
    window.setDefaultTimeout(PATIENCE_MILLIS);
    return window;
  }

  @Override
  public void close() {
    playwright.close();
  }
}
