package dev.dbadesk.inventory.facts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SetupTest {
  @Test
  void showsDocumentedStartupParametersAndHidesAnythingElse() {
    List<String> usual =
        List.of(
            "-dC:\\Program Files\\MSSQL\\master.mdf",
            "-e/var/opt/mssql/log/errorlog",
            "-l\\\\nas\\sql\\mastlog.ldf",
            "-T3226",
            "-E",
            "-m");
    assertThat(usual).map(Setup::shown).isEqualTo(usual);
    assertThat(
            List.of(
                "-Phunter2",
                "hunter2",
                "-T1;PWD=hunter2",
                "-dhttps://a.example/m.mdf?sig=hunter2",
                "-mhunter2"))
        .map(Setup::shown)
        .containsExactly("-P(hidden)", "(hidden)", "-T(hidden)", "-d(hidden)", "-m(hidden)");
  }
}
