package dev.dbadesk.inventory.schema;

import dev.dbadesk.events.WireName;

/** What is scripted, in the order in which it can be created. */
public enum ObjectKind implements WireName {
  USER,
  ROLE,
  SCHEMA,
  TYPE,
  SEQUENCE,
  SYNONYM,
  TABLE,
  FUNCTION,
  VIEW,
  FOREIGN_KEY,
  PROCEDURE,
  TRIGGER,
  PERMISSION;

  String folder() {
    return wire() + "s";
  }

  String noun() {
    return wire().replace('-', ' ');
  }
}
