package dev.dbadesk.estate;

/** How an instance is meant to be set up. */
public record Baseline() {
  static Baseline read(Setting environment, Setting instance) {
    return new Baseline();
  }
}
