package dev.dbadesk.inventory.serverlist;

import java.util.List;

/**
 * Servers to be registered.
 *
 * @param leftOut what could not be read, and why. It never quotes the source, which may hold a
 *     password.
 */
record ServerList(List<Entry> entries, List<String> leftOut) {
  static final String FORMS = "Write host, host\\instance or host,port.";

  /**
   * One server.
   *
   * @param environment empty unless the list gives one
   * @param groups its groups on a Central Management Server, outermost first
   */
  record Entry(Address address, String environment, List<String> groups) {}
}
