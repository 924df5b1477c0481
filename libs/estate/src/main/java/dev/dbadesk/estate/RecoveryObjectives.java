package dev.dbadesk.estate;

/** How much data and time an instance's databases may lose. */
public record RecoveryObjectives() {
  static RecoveryObjectives read(Setting environment, Setting instance) {
    return new RecoveryObjectives();
  }
}
