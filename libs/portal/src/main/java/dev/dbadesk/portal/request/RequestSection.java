package dev.dbadesk.portal.request;

import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;

/** The request pages. */
public final class RequestSection implements Section {
  @Override
  public void install(Routes routes) {}
}
