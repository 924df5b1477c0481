package dev.dbadesk.portal.recovery;

import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;

/** The recovery pages. */
public final class RecoverySection implements Section {
  @Override
  public void install(Routes routes) {}
}
