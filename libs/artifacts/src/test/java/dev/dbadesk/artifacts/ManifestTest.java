package dev.dbadesk.artifacts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.events.Json;
import org.junit.jupiter.api.Test;

class ManifestTest {
  private static final String STORED =
      """
      {"format":1,"pack":"p","variables":{},"includes":{},"scripts":[{"file":{"name":"1.sql","encoding":"UTF-8",\
      "sha256":"ab","offset":0,"length":1},"fingerprint":"f","noTransaction":false,"commits":false,"rollsBack":false}]}""";

  @Test
  void oneStoredBeforeRollbackScriptsKeepsItsJsonAndChecksum() {
    Manifest manifest = Json.read(STORED, Manifest.class);
    assertThat(Json.write(manifest)).isEqualTo(STORED);
    assertThat(manifest.checksum()).isEqualTo(Sha256.of("ab  1.sql\n"));
  }
}
