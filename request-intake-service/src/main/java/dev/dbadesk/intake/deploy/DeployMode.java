package dev.dbadesk.intake.deploy;

import dev.dbadesk.events.WireName;

/** Which of a release's scripts run. */
enum DeployMode implements WireName {
  ALL,
  ONLY_NEW
}
