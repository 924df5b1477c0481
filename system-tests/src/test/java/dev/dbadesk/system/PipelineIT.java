package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.cli.Launcher;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(DeskExtension.class)
class PipelineIT {
  private record Ran(int code, String out, String err) {}

  @TempDir Path dir;
  private String url;
  private Path release;

  @BeforeEach
  void signIn(Desk desk) throws IOException {
    url = desk.stack().info().url();
    Files.writeString(dir.resolve("token"), desk.stack().info().token(Role.REQUESTER) + "\n");
    release = Files.createDirectory(dir.resolve("a release"));
  }

  private Ran dbadesk(Stream<String> args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Launcher.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(
                Stream.concat(
                        args, Stream.of("--url=" + url, "--token-file=" + dir.resolve("token")))
                    .toArray(String[]::new));
    return new Ran(code, out.toString(), err.toString());
  }

  private Ran submit(Bed bed, String... options) {
    Map<String, Object> fields = bed.deployment().fields();
    return dbadesk(
        Stream.concat(
            Stream.of(
                "submit",
                release.toString(),
                "--tag=" + fields.get("tag"),
                "--target=" + fields.get("target"),
                "--database=" + fields.get("database")),
            Stream.of(options)));
  }

  private static String idOf(Ran ran) throws IOException {
    return new ObjectMapper().readTree(ran.out()).path("id").asText();
  }

  @Test
  void aJobThatIsRunAgainWithItsKeyDeploysOnce(Bed bed) throws Exception {
    Files.writeString(
        Files.createDirectory(release.resolve("données")).resolve("1.sql"), mark("$(v)"));
    String[] options = {
      "--var=v=once",
      "--field=transaction=per-script",
      "--json",
      "--idempotency-key=" + Desk.unique("job")
    };
    Ran first = submit(bed, options);
    assertThat(first.code()).as(first.err()).isZero();
    assertThat(first.err()).contains("[1/1] données/1.sql: succeeded");

    Ran again = submit(bed, options);
    assertThat(again.code()).as(again.err()).isZero();
    assertThat(idOf(again)).isEqualTo(idOf(first));
    assertThat(dbadesk(Stream.of("status", idOf(first))).code()).isZero();

    Ran withoutKey = submit(bed, "--var=v=twice");
    assertThat(withoutKey.code()).isEqualTo(1);
    assertThat(withoutKey.err()).contains("409", idOf(first));
    assertThat(bed.marks()).containsExactly("once");
  }

  @Test
  void aFailedScriptFailsTheJobAndIsNamed(Bed bed) throws Exception {
    Files.writeString(release.resolve("1.sql"), "THROW 50001, 'No good.', 1;");
    Files.writeString(release.resolve("2.sql"), mark("never"));
    Ran ran = submit(bed, "--json");
    assertThat(ran.code()).isEqualTo(1);
    assertThat(ran.err()).contains("error 50001 at 1.sql:1: No good.", "2.sql: skipped");
    assertThat(dbadesk(Stream.of("status", idOf(ran))).code()).isEqualTo(1);
  }

  @Test
  void aRunningRequestIsNoSuccessUntilItEnds(Bed bed) throws Exception {
    Files.writeString(release.resolve("1.sql"), bed.gate());
    Ran ran = submit(bed, "--json", "--timeout=0");
    assertThat(ran.code()).as(ran.err()).isEqualTo(3);
    assertThat(dbadesk(Stream.of("status", idOf(ran))).code()).isEqualTo(3);
    bed.openGate();
    assertThat(dbadesk(Stream.of("status", "--wait", idOf(ran))).code()).isZero();
  }

  @Test
  void anUnknownRequestOrTokenIsAFailure() throws IOException {
    String id = UUID.randomUUID().toString();
    assertThat(dbadesk(Stream.of("status", id)).err()).contains("404");
    Files.writeString(dir.resolve("token"), "not-a-token");
    Ran ran = dbadesk(Stream.of("status", id));
    assertThat(ran.code()).isEqualTo(1);
    assertThat(ran.err()).contains("401").doesNotContain("not-a-token");
  }
}
