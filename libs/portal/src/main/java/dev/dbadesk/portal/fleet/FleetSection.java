package dev.dbadesk.portal.fleet;

import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;

/** The fleet pages. */
public final class FleetSection implements Section {
  @Override
  public void install(Routes routes) {}
}
