package dev.dbadesk.inventory.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.estate.Baseline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class HostScriptTest {
  /** Functions stand in for every command, and the path is empty, so nothing real can run. */
  private static final String STAND_INS =
      """
      PATH=/nowhere
      id() { echo 0; }
      install() { :; }
      cp() { echo "cp $3 $4"; }
      cmp() { [[ ! $BAD_COPY ]]; }
      systemctl() { echo "systemctl $1"; }
      mssql-conf() { if [[ $1 == get ]]; then echo "$3 : $PWD/$3"; else printf '<%s>' "$@"; echo; fi; }
      """;

  @TempDir Path folder;

  private static String script(
      Shell shell,
      HostScript.Scope scope,
      Map<String, String> folders,
      @Nullable Integer port,
      String... drifted) {
    Baseline.Host host =
        new Baseline.Host(
            folders, Map.of("engine", "CORP\\o'neil\u2019$"), true, List.of("-E"), port);
    return new HostScript(shell, scope, Set.of(drifted))
        .write(
            "qa-1",
            new Baseline(Map.of(), Map.of(3226, true), false, null, null, "master", host),
            new HostFacts(shell == Shell.LINUX, null, 1433));
  }

  private String bash(String script, String badCopy, String option) throws Exception {
    Files.writeString(folder.resolve("host.sh"), STAND_INS + "BAD_COPY=" + badCopy + "\n" + script);
    Process bash =
        new ProcessBuilder("bash", "host.sh", option)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    return new String(bash.getInputStream().readAllBytes(), UTF_8) + "exit " + bash.waitFor();
  }

  @Test
  void powerShellGetsOnlyWhatDriftedAndEveryQuoteDoubled() {
    assertThat(
            script(
                Shell.WINDOWS,
                HostScript.Scope.DRIFT,
                Map.of("data", "D:\\Data"),
                1433,
                "engine service account",
                "startup parameter -T3226"))
        .contains(
            "$EngineAccount = 'CORP\\o''neil\u2019\u2019$'\n",
            "$AddParameters = @('-T3226')\n",
            "$DataFolder = ''\n",
            "$Port = ''\n");
  }

  @Test
  void aPathOfTheOtherPlatformIsRefused() {
    assertThatThrownBy(
            () -> script(Shell.LINUX, HostScript.Scope.ALL, Map.of("data", "D:\\Data"), null))
        .hasMessageContaining("is no path on linux");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void bashHandsOnAValueAsItWasTyped() throws Exception {
    String odd = "/data/o'neil $(echo x) `echo y`; *";

    assertThat(
            bash(
                script(Shell.LINUX, HostScript.Scope.ALL, Map.of("data", odd), null),
                "",
                "--restart"))
        .isEqualTo(
            "<set><filelocation.defaultdatadir><"
                + odd
                + ">\n<traceflag><3226><on>\nsystemctl restart\nexit 0");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theDesksPortIsNotClosedUnasked() throws Exception {
    assertThat(bash(script(Shell.LINUX, HostScript.Scope.ALL, Map.of(), 1500), "", "--restart"))
        .startsWith("The desk connects on port 1433")
        .endsWith("exit 1");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void masterIsPointedAtItsCopyOnlyIfThatIsWhole() throws Exception {
    Files.createFile(folder.resolve("masterdatafile"));
    Files.createFile(folder.resolve("masterlogfile"));
    String moved = folder.resolve("moved").toString();
    String script = script(Shell.LINUX, HostScript.Scope.ALL, Map.of("master", moved), null);
    String pointed = "<filelocation.masterdatafile><" + moved;

    assertThat(bash(script, "", "--restart"))
        .containsSubsequence("systemctl stop", "cp ", "cp ", pointed, "systemctl start", "exit 0");
    assertThat(bash(script, "yes", "--restart"))
        .doesNotContain(pointed)
        .endsWith("systemctl restart\nexit 1");
  }
}
