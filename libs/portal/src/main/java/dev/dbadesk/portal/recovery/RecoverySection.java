package dev.dbadesk.portal.recovery;

import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;

/** Releases and recoverability. */
public final class RecoverySection implements Section {
  @Override
  public void install(Routes routes) {
    routes.get("/portal/releases", ReleasePages::matrix);
    routes.get("/portal/releases/history", ReleasePages::history);
    routes.get("/portal/recoverability", RecoveryPages::overview);
    routes.get("/portal/recoverability/database", RecoveryPages::database);
    routes.get("/portal/recoverability/evidence", RecoveryPages::evidence);
  }
}
