package dev.dbadesk.stack.faults;

import dev.dbadesk.stack.services.Service;
import java.util.List;

/**
 * One planned fault.
 *
 * @param turn how many of its kind come before it
 * @param dice for its remaining choices
 */
record Fault(FaultKind kind, int turn, int dice) {
  private static final List<Service> KILLED =
      List.of(
          Service.EXECUTOR,
          Service.VERIFIER,
          Service.INTAKE,
          Service.NOTIFIER,
          Service.INVENTORY,
          Service.EXECUTOR,
          Service.EXECUTOR,
          Service.VERIFIER);
  private static final List<Service> FROZEN =
      List.of(Service.EXECUTOR, Service.VERIFIER, Service.EXECUTOR, Service.NOTIFIER);

  /** Whom a kill or a freeze is for. */
  Service victim() {
    List<Service> victims = kind == FaultKind.KILL ? KILLED : FROZEN;
    return victims.get(turn % victims.size());
  }
}
