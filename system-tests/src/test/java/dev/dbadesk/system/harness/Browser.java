package dev.dbadesk.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * People at the portal, each in a Chromium window of their own. Take one as a test's parameter. The
 * test fails if any page breaks its content security policy, throws, opens a dialog or loads from
 * another host. Pages' URLs are relative, and their zone is {@link #ZONE}.
 */
public final class Browser implements AutoCloseable {
  public static final String ZONE = "Asia/Tokyo";

  /** Text that would make an element and open a dialog if it were taken for markup. */
  public static final String HOSTILE = "<img src=x onerror=alert(1)>";

  private final Chromium chromium;
  private final StackInfo stack;
  private final List<BrowserContext> windows = new ArrayList<>();
  private final List<String> faults = new CopyOnWriteArrayList<>();

  private final List<String> elsewhere = new CopyOnWriteArrayList<>();

  Browser(Chromium chromium, StackInfo stack) {
    this.chromium = chromium;
    this.stack = stack;
  }

  /** A blank page of someone who is signed in. */
  public Page as(Role role) {
    Page page = anonymous();
    page.request()
        .get(
            stack.signInLink(role),
            com.microsoft.playwright.options.RequestOptions.create().setMaxRedirects(0));
    return page;
  }

  public void mayVisit(String url) {
    elsewhere.add(url);
  }

  public Page onAPhoneAs(Role role) {
    Page page = as(role);
    page.setViewportSize(390, 800);
    return page;
  }

  public Page anonymous() {
    BrowserContext window =
        chromium.open(
            new NewContextOptions().setBaseURL(stack.url()).setTimezoneId(ZONE).setLocale("en-GB"));
    windows.add(window);
    Page page = window.newPage();
    page.onPageError(faults::add);
    page.onDialog(
        dialog -> {
          faults.add("A dialog said " + dialog.message());
          dialog.dismiss();
        });
    page.onConsoleMessage(
        message -> {
          // Chromium and htmx both log a refusal, which a journey may well expect.
          if (message.type().equals("error")
              && !message.text().matches("(?s).*(status of|Error Code) 4\\d\\d.*")) {
            faults.add(message.text());
          }
        });
    page.onRequest(
        request -> {
          if (request.url().startsWith("http")
              && elsewhere.stream().noneMatch(request.url()::startsWith)
              && !request.url().startsWith(stack.url())) {
            faults.add("A page loaded " + request.url());
          }
        });
    return page;
  }

  public static Locator button(Page page, String name) {
    return page.getByRole(
        AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  public static Locator link(Page page, String name) {
    return page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  @Override
  public void close() {
    List<String> seen = List.copyOf(faults);
    windows.forEach(BrowserContext::close);
    assertThat(seen).as("what went wrong in the browser").isEmpty();
  }
}
