package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Outcome;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(DeskExtension.class)
class OnlyNewIT {
  private static final String FLYWAY =
      "CREATE TABLE dbo.flyway_schema_history (installed_rank int PRIMARY KEY, version nvarchar(50), description nvarchar(200),"
          + " type nvarchar(20) NOT NULL, script nvarchar(1000) NOT NULL, checksum int, success bit NOT NULL)";

  private static Outcome send(Bed bed) {
    return bed.with("mode", "only-new").with("tag", Desk.unique("tag")).run();
  }

  private static int crc(String line) {
    CRC32 crc = new CRC32();
    crc.update(line.strip().getBytes(UTF_8));
    return (int) crc.getValue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "per-script", "whole"})
  void theWholeFolderCanBeSentEachTime(String transaction, Bed bed) throws Exception {
    bed.with("transaction", transaction)
        .script("R__view.sql", mark("view"))
        .script("V1__a.sql", mark("1"))
        .script("U1__a.sql", mark("undo"))
        .script("V1_10__c.sql", mark("1.10"))
        .script("later/V1.2__b.sql", mark("1.2"));
    send(bed).is("succeeded", "succeeded", "succeeded", "succeeded", "succeeded");
    send(bed.script("V1__a.sql", mark("1").replace("\n", "\r\n")))
        .is("succeeded", "skipped", "skipped", "skipped", "skipped");
    send(bed.script("V2__d.sql", mark("2")).script("R__view.sql", mark("new view")))
        .is("succeeded", "skipped", "skipped", "skipped", "succeeded", "succeeded");
    Outcome edited = send(bed.script("V3__e.sql", mark("3")).script("V2__d.sql", mark("edited")));
    edited.is("failed", "skipped", "skipped", "skipped", "failed", "skipped", "skipped");
    assertThat(edited.message()).contains("V2__d.sql", "has changed");
    assertThat(bed.marks()).containsExactly("1", "1.2", "1.10", "view", "2", "new view");
  }

  @Test
  void aMendedScriptRunsAndThoseOfAnOrdinaryDeploymentDoNot(Bed bed) throws Exception {
    bed.script("1.sql", mark("one"))
        .with("transaction", "per-script")
        .run()
        .is("succeeded", "succeeded");
    send(bed.with("transaction", "none")
            .script("2.sql", mark("two"))
            .script("3.sql", "SELECT 1 FROM dbo.Missing;"))
        .is("failed", "skipped", "succeeded", "failed");
    bed.with("failedScript", "skip").run().is("succeeded", "skipped", "skipped", "skipped");
    send(bed.with("failedScript", "").script("4.sql", "SELECT 1 FROM dbo.Missing;"))
        .is("failed", "skipped", "skipped", "skipped", "failed");
    send(bed.script("4.sql", mark("four")))
        .is("succeeded", "skipped", "skipped", "skipped", "succeeded");
    assertThat(bed.marks()).containsExactly("one", "two", "four");
  }

  @Test
  void flywaysHistoryIsHonoured(Bed bed) throws Exception {
    bed.database()
        .execute(
            FLYWAY,
            "INSERT INTO dbo.flyway_schema_history VALUES (1, '1', 'start', 'BASELINE', 'start', NULL, 1), (2, '3', 'c', 'SQL', 'V3__c.sql', %d, 1), (3, NULL, 'my view', 'SQL', 'R__my_view.sql', %d, 1)"
                .formatted(crc(mark("3")), crc(mark("view"))));
    bed.script("V1__a.sql", mark("1"))
        .script("V2__b.sql", mark("2"))
        .script("V3__c.sql", mark("3"))
        .script("R__my_view.sql", mark("view"));
    assertThat(send(bed).message()).contains("V2__b.sql", "out of order");
    send(bed.with("outOfOrder", true))
        .is("succeeded", "skipped", "succeeded", "skipped", "skipped");
    assertThat(send(bed.script("V3__c.sql", mark("edited"))).message())
        .contains("since Flyway applied it");
    assertThat(bed.marks()).containsExactly("2");
  }

  @Test
  void dbUpsHistoryAndABaselineAreHonoured(Bed bed) throws Exception {
    bed.database()
        .execute(
            "CREATE TABLE dbo.SchemaVersions (Id int IDENTITY PRIMARY KEY, ScriptName nvarchar(255) NOT NULL)",
            "INSERT INTO dbo.SchemaVersions (ScriptName) VALUES ('Shop.Scripts.002.sql')");
    bed.script("001.sql", mark("1")).script("002.sql", mark("2")).script("003.sql", mark("3"));
    send(bed.with("baseline", "001.sql")).is("succeeded", "skipped", "skipped", "succeeded");
    send(bed.with("baseline", "")).is("succeeded", "skipped", "skipped", "skipped");
    assertThat(bed.marks()).containsExactly("3");
  }

  @Test
  void aScriptCutOffByACrashIsNotRerunUnderANewTagUntilAPersonDecides(Desk desk, Bed bed)
      throws Exception {
    String id =
        bed.with("mode", "only-new")
            .script("1.sql", mark("one"))
            .script("2.sql", mark("two") + bed.gate())
            .runToGate();
    desk.killAndAwaitRestart(Service.EXECUTOR);
    bed.await(id).is("needs-attention", "succeeded", "in-doubt");
    desk.as(Role.DBA).decide(id, "cancel", "{}").expect(202);
    bed.openGate();
    assertThat(send(bed).message()).contains("2.sql", "retry or skip");
    send(bed.with("failedScript", "skip")).is("succeeded", "skipped", "skipped");
    send(bed.with("failedScript", "")).is("succeeded", "skipped", "skipped");
    assertThat(bed.marks()).containsExactly("one", "two");
  }
}
