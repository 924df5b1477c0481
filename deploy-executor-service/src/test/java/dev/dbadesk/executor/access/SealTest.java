package dev.dbadesk.executor.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.junit.jupiter.api.Test;

class SealTest {
  @Test
  void aPasswordOpensOnlyWithItsKeyAndForItsRequest() {
    UUID request = UUID.randomUUID();
    String password = Passwords.generate();
    byte[] sealed = new Seal("one").close(request, password);

    assertThat(new String(sealed, UTF_8)).doesNotContain(password);
    assertThat(new Seal("one").open(request, sealed)).contains(password);
    assertThat(new Seal("two").open(request, sealed)).isEmpty();
    assertThat(new Seal("one").open(UUID.randomUUID(), sealed)).isEmpty();
  }
}
