package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.stack.services.ServiceProcess;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class HandoverIT {
  /** With no transaction, a script that was cut short would be left in doubt. */
  @Test
  void onSigtermAWorkerFinishesItsScriptAndTheNextRunsTheRest(Desk desk, Bed bed) throws Exception {
    String id =
        bed.script("1.sql", mark("one") + bed.gate() + mark("one, done"))
            .script("2.sql", mark("two"))
            .runToGate();
    ServiceProcess executor = desk.stack().services().first(Service.EXECUTOR);
    ProcessHandle stopping = executor.handle();

    stopping.destroy();
    Poll.until(
        "the worker to wait for its script",
        Desk.PATIENCE,
        () ->
            Files.readAllLines(executor.log()).stream()
                .anyMatch(line -> line.contains("for the running steps of") && line.contains(id)));
    bed.openGate();
    Poll.until(
        "the next worker to be ready",
        Desk.PATIENCE,
        () -> !executor.handle().equals(stopping) && executor.isReady());

    bed.await(id).is("succeeded", "succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("one", "one, done", "two");
    String log = bed.log(id);
    assertThat(log).contains("hands the request over");
    assertThat(log.substring(log.indexOf("hands the request over"))).contains("2.sql");
  }
}
