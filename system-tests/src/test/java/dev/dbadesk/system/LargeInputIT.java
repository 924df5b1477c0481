package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The stack's services have 256 MB of heap at most, and exit if they run out. */
@ExtendWith(DeskExtension.class)
class LargeInputIT {
  private static final int MB = 1 << 20;

  private static Path write(Bed bed, Charset charset, int parts, IntFunction<String> part)
      throws IOException {
    Path script = bed.scripts().path().resolve("large.sql");
    try (OutputStream out = Files.newOutputStream(script)) {
      for (int n = 0; n < parts; n++) {
        out.write(part.apply(n).getBytes(charset));
      }
    }
    return script;
  }

  private static String comment(int characters) {
    return ("-- " + "x".repeat(1_019) + "\r\n").repeat(characters / 1_024);
  }

  /** The driver would keep each batch that holds a brace. */
  @Test
  void aScriptOf200MbDeploys(Bed bed) throws Exception {
    String filler = comment(2 * MB);
    Path script = write(bed, UTF_8, 100, n -> filler + Bed.mark("{" + n + "}") + "GO\r\n");
    bed.run().is("succeeded", "succeeded");
    assertThat(bed.marks())
        .isEqualTo(IntStream.range(0, 100).mapToObj(n -> "{" + n + "}").toList());
    Files.delete(script);
  }

  @Test
  void theLargestBatchesArePreviewedSideBySideAndDeployed(Bed bed) throws Exception {
    String text = "\uFEFF" + comment(15 * MB) + Bed.mark("$(city)");
    Path script = write(bed, StandardCharsets.UTF_16LE, 1, n -> text);
    bed.with("variables", java.util.Map.of("city", "東京"));
    List<CompletableFuture<Boolean>> previews =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () ->
                            bed.client()
                                .preview(bed.deployment())
                                .expect(200)
                                .body()
                                .contains("N'東京'"),
                        call -> new Thread(call).start()))
            .limit(4)
            .toList();
    assertThat(previews).allMatch(CompletableFuture::join);
    bed.run().is("succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("東京");
    Files.delete(script);
  }

  @Test
  void aBatchPastTheLimitIsRefusedWithItsMend(Bed bed) throws Exception {
    Path script = write(bed, UTF_8, 40, n -> comment(MB));
    assertThat(bed.submit().expect(413).detail())
        .contains("large.sql, line 1", "Divide it with GO");
    Files.delete(script);
  }

  @Test
  void aZipBombIsRefused(Bed bed) throws Exception {
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    byte[] spaces = " ".repeat(MB).getBytes(UTF_8);
    try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (int n = 0; n < 260; n++) {
        zip.putNextEntry(new ZipEntry(n + ".sql"));
        zip.write(spaces);
      }
    }
    Reply reply = bed.client().submit(bed.deployment().with("scriptPath", ""), bomb.toByteArray());
    assertThat(reply.expect(413).detail()).contains("100 times its size");
  }

  @Test
  void deepIncludesAndAnEnormousGoCountAreRefused(Bed bed) throws Exception {
    for (int depth = 0; depth < 20; depth++) {
      bed.script(depth + ".inc", ":r " + (depth + 1) + ".inc");
    }
    assertThat(bed.script("1.sql", ":r 0.inc").submit().expect(413).detail()).contains("16 deep");
    assertThat(bed.script("1.sql", "PRINT 1\nGO 2000000000").submit().expect(413).detail())
        .contains("GO count");
    for (int n = 1; n <= 11; n++) {
      bed.script(n + ".sql", "PRINT 1\nGO 1000000");
    }
    assertThat(bed.submit().expect(413).detail()).contains("10,000,000");
  }

  @Test
  void aFloodOfPrintIsCutFromTheLogAndTheScriptGoesOn(Bed bed) throws Exception {
    String flood =
        "DECLARE @n int = 0, @line varchar(8000) = REPLICATE('x', 4000);\nWHILE @n < 1200 BEGIN SET @n += 1; %s END\n"
            .formatted("PRINT @line; ".repeat(8));
    Outcome outcome =
        bed.script("1.sql", flood + Bed.mark("after")).run().is("succeeded", "succeeded");
    String log = bed.log(outcome.id());
    assertThat(log.length()).isLessThan(33 * MB);
    assertThat(log.substring(log.length() - 1_000))
        .contains("The output passed 32 MB", "1.sql: succeeded");
    assertThat(bed.marks()).containsExactly("after");
  }
}
