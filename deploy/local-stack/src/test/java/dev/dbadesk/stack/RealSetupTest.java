package dev.dbadesk.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.services.Service;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealSetupTest {
  private static final Smtp SMTP =
      Smtp.of("mail.example.com", Smtp.Security.STARTTLS, "desk@example.com");
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path dir;

  private RealSetup setUp(Home home, String firstDba) throws IOException {
    Path estate = Files.writeString(dir.resolve("estate.yaml"), "environments: [{name: qa}]\n");
    return new RealSetup(
        home,
        List.of(estate),
        new RealOptions(SMTP, LOOPBACK, "https://desk.example.com/", null, firstDba, null));
  }

  @Test
  void theFirstDbaGetsOneTokenOfWhichTheDeskKeepsOnlyTheHash() throws IOException {
    try (Home home = Home.claim(dir.resolve("home"), true)) {
      assertThatThrownBy(() -> setUp(home, null)).hasMessageContaining("--first-dba");
      assertThat(setUp(home, "ann@example.com").offer().tokens()).isEmpty();
      String token = Files.readString(home.firstDbaToken()).strip();
      String file = Files.readString(home.tokensFile());
      assertThat(file).contains("ann@example.com").doesNotContain(token);
      Files.delete(home.firstDbaToken());
      setUp(home, "bob@example.com");
      assertThat(home.tokensFile()).hasContent(file);
      assertThat(home.firstDbaToken()).doesNotExist();
    }
  }

  @Test
  void mailIsEncryptedAndThereAreNoSignInLinksOrDropFolderUnlessAsked() throws IOException {
    try (Home home = Home.claim(dir, true)) {
      RealSetup setup = setUp(home, "ann@example.com");
      assertThat(setup.variables(Service.NOTIFIER))
          .containsEntry("QUARKUS_MAILER_START_TLS", "REQUIRED")
          .containsEntry("QUARKUS_MAILER_PORT", "587")
          .containsEntry("DBADESK_BASE_URL", "https://desk.example.com");
      assertThat(setup.variables(Service.INTAKE))
          .doesNotContainKeys("DBADESK_PORTAL_SIGN_IN_LINKS", "DBADESK_DROP_DIR");
    }
  }

  @Test
  void aHomeKeepsItsKind() throws IOException {
    Path real = Files.createDirectory(dir.resolve("real"));
    Home.claim(real, true).close();
    assertThat(Files.getPosixFilePermissions(real))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThatThrownBy(() -> Home.claim(real)).hasMessageContaining("Start it with --real");
    Home.claim(real, true).close();
    try (Home sample = Home.claim(dir.resolve("sample"))) {
      Files.createFile(sample.builtInEstate());
    }
    assertThatThrownBy(() -> Home.claim(dir.resolve("sample"), true))
        .hasMessageContaining("holds the samples");
  }

  @Test
  void listeningBeyondLoopbackNeedsABaseUrl() {
    InetSocketAddress everywhere = new InetSocketAddress(8080);
    assertThatThrownBy(() -> new RealOptions(SMTP, everywhere.getAddress(), null, null, null, null))
        .hasMessageContaining("--base-url");
    assertThat(Ports.url(everywhere)).isEqualTo("http://127.0.0.1:8080");
  }

  @Test
  void badValuesNameTheirOption() {
    for (String server : List.of("", "smtp://mail", "mail:0", "mail:70000")) {
      assertThatThrownBy(() -> Smtp.of(server, Smtp.Security.TLS, "a@example.com"))
          .hasMessageContaining("--smtp");
    }
    for (String url :
        List.of("desk", "ftp://desk", "https://a:b@desk", "https://desk/sub", "http://a b")) {
      assertThatThrownBy(() -> new RealOptions(SMTP, LOOPBACK, url, null, null, null))
          .hasMessageContaining("--base-url");
    }
    assertThatThrownBy(() -> new RealOptions(SMTP, LOOPBACK, null, null, null, dir.resolve("none")))
        .hasMessageContaining("--drop-dir");
  }
}
