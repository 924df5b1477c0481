package dev.dbadesk.inventory.errorlog;

import dev.dbadesk.events.WireName;

/** The two logs of an instance. */
public enum LogKind implements WireName {
  ENGINE(1),
  AGENT(2);

  /** As the server's procedures take it. */
  final int number;

  LogKind(int number) {
    this.number = number;
  }
}
