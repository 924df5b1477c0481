package dev.dbadesk.intake.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.tsql.InlineScript;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FingerprintTest {
  @Test
  void aLargeBatchHashesAsItsWholeTextWhereverThePiecesEnd() throws IOException {
    for (int shift = 1; shift <= 6; shift++) {
      String start = "x".repeat(shift);
      Fingerprint fingerprint = new Fingerprint();
      InlineScript.batches("a.sql", start + "\r\n😀\ry".repeat(20_000) + "\nGO 2")
          .forEach(fingerprint::add);
      String lines = start + "\n😀\ny".repeat(20_000);
      assertThat(fingerprint.hex()).isEqualTo(Sha256.of("2:" + lines.length() + ":" + lines));
    }
  }
}
