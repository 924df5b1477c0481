package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.faults.FaultKind;
import dev.dbadesk.stack.faults.FaultOptions;
import dev.dbadesk.stack.faults.FaultReport;
import dev.dbadesk.stack.faults.FaultRun;
import dev.dbadesk.stack.faults.Target;
import dev.dbadesk.stack.faults.Targets;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Server;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The short fault run. It comes late, because it leaves dead letters and resets every service's
 * metrics.
 */
@Order(Integer.MAX_VALUE - 1)
@EnabledOnOs(OS.LINUX)
@ExtendWith(DeskExtension.class)
class FaultsIT {
  private static final int REQUESTS = 60;

  private static Target target(Desk desk, String name) {
    Server server = desk.server(name);
    return new Target(name, server.sandbox(), server.login());
  }

  @Test
  @Timeout(300)
  void underEveryFaultTheTargetsShowNoViolation(Desk desk) throws Exception {
    Targets targets =
        new Targets(
            List.of(target(desk, "faults-1"), target(desk, "faults-2")),
            target(desk, "faults-source-1"),
            List.of(target(desk, "faults-restore-1")));
    FaultOptions options =
        new FaultOptions(1, REQUESTS, 12, EnumSet.allOf(FaultKind.class), Desk.LEASE);

    FaultReport report = new FaultRun(desk.stack(), targets, options, System.out).run();

    assertThat(report.violations()).isEmpty();
    assertThat(report.struck()).containsOnlyKeys(FaultKind.values());
    assertThat(report.succeeded()).isGreaterThan(REQUESTS / 2);
  }
}
