package dev.dbadesk.estate;

/** The thresholds of an instance's health checks. */
public record HealthPolicy() {
  static HealthPolicy read(Setting environment, Setting instance) {
    return new HealthPolicy();
  }
}
