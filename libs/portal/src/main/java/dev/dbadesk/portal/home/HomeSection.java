package dev.dbadesk.portal.home;

import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;

/** The home pages. */
public final class HomeSection implements Section {
  @Override
  public void install(Routes routes) {}
}
