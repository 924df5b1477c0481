package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.demo.Findings;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Fleet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a new user finds in the built-in estate. */
@ExtendWith(DeskExtension.class)
class SampleEstateIT {
  @Test
  void everyCheckHasSomethingToFind(Desk desk) {
    Fleet fleet = Fleet.of(desk);
    fleet.collect("legacy-1");
    fleet.collect("retired-1");

    assertThat(
            fleet
                .dba()
                .get("/api/v1/findings?instance=neglected&severity=urgent,warning,info")
                .expect(200)
                .json()
                .findValuesAsText("check"))
        .containsAll(Findings.CHECKS);
    assertThat(
            desk.mailbox()
                .await(
                    "the alert",
                    mail ->
                        mail.subject().contains("Urgent")
                            && mail.text().contains("unreachable on retired-1"))
                .to())
        .containsExactly(Role.DBA.email());
  }
}
