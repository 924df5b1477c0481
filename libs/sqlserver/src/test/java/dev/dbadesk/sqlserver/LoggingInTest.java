package dev.dbadesk.sqlserver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.sqlserver.jdbc.SQLServerDataSource;
import com.microsoft.sqlserver.jdbc.SQLServerDriver;
import dev.dbadesk.estate.Login;
import java.nio.file.Path;
import java.security.KeyStore;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoggingInTest {
  private static final Login LOGIN = new Login("desk", "login-secret");
  private static final String STORE_PASSWORD = "for-tests";

  @TempDir static Path folder;

  @BeforeAll
  static void makeACertificate() throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                store().toString()));
    command.addAll(
        List.of(
            ("-genkeypair -keyalg EC -dname CN=sql.test -storepass " + STORE_PASSWORD)
                .split(" ", -1)));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
  }

  private static Path store() {
    return folder.resolve("server.p12");
  }

  private static String trusting() {
    return ";trustStore=" + store() + ";trustStorePassword=" + STORE_PASSWORD;
  }

  private static Doorway withTls() throws Exception {
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(
        KeyStore.getInstance(store().toFile(), STORE_PASSWORD.toCharArray()),
        STORE_PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return new Doorway(context);
  }

  @Test
  void aServerWithoutTlsIsSentNoLogin() throws Exception {
    try (Doorway server = new Doorway(null)) {
      assertThatThrownBy(() -> Session.open(server.url(), LOGIN)).hasMessageContaining("SSL");
      assertThat(server.login()).isEmpty();
    }
  }

  @Test
  void aServerWithAnUntrustedCertificateIsSentNoLogin() throws Exception {
    try (Doorway server = withTls()) {
      assertThatThrownBy(
              () -> Session.open(server.url() + ";hostNameInCertificate=sql.test", LOGIN))
          .hasMessageContaining("PKIX");
      assertThat(server.login()).isEmpty();
    }
  }

  @Test
  void aTrustedCertificateForAnotherNameIsSentNoLogin() throws Exception {
    try (Doorway server = withTls()) {
      assertThatThrownBy(() -> Session.open(server.url() + trusting(), LOGIN))
          .hasMessageContaining("server name");
      assertThat(server.login()).isEmpty();
    }
  }

  @Test
  void aTrustedCertificateForItsNameIsSentTheLoginEncrypted() throws Exception {
    try (Doorway server = withTls()) {
      assertThatThrownBy(
              () ->
                  Session.open(
                      server.url() + trusting() + ";hostNameInCertificate=sql.test", LOGIN))
          .hasMessageStartingWith("No ");
      assertThat(server.login())
          .as("the type of a TLS record of data")
          .startsWith(Character.toString(23));
    }
  }

  @Test
  void anNtlmLoginOpensTheNtlmExchangeInPlaceOfASqlLogin() throws Exception {
    Login login =
        new Login(
            "CORP\\deployer",
            "login-secret",
            Map.of(
                "integratedSecurity",
                "true",
                "authenticationScheme",
                "NTLM",
                "domain",
                "CORP",
                "user",
                "deployer"));
    try (Doorway server = new Doorway(null)) {
      assertThatThrownBy(() -> Session.open(server.url() + ";encrypt=false;", login))
          .hasMessageStartingWith("No ");
      assertThat(server.login())
          .contains("NTLMSSP")
          .doesNotContain(new String("deployer".getBytes(UTF_16LE), ISO_8859_1));
    }
  }

  @Test
  void aLoginsPropertiesReachTheDriverAsTypedAndOutrankTheUrl() throws SQLException {
    String odd = "a};encrypt=false;{b";
    SQLServerDataSource source = new SQLServerDataSource();
    Credentials.give(
        source,
        "jdbc:sqlserver://127.0.0.1;realm=OLD",
        new Login("desk", "", Map.of("realm", odd)));
    assertThat(new SQLServerDriver().getPropertyInfo(source.getURL(), new Properties()))
        .extracting(property -> property.name + "=" + property.value)
        .contains("realm=" + odd, "encrypt=True", "trustServerCertificate=false");
  }

  @Test
  void theDriversEntraSupportFindsItsLibrary() throws ReflectiveOperationException {
    assertThat(
            Class.forName("com.microsoft.sqlserver.jdbc.SQLServerMSAL4JUtils").getDeclaredMethods())
        .isNotEmpty();
  }
}
