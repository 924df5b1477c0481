package dev.dbadesk.inventory.recovery;

import dev.dbadesk.events.WireName;

/** How a database stands against its recovery objectives. */
enum Standing implements WireName {
  MET,
  AT_RISK,
  UNPROVED,
  UNKNOWN,
  EXEMPT
}
