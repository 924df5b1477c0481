package dev.dbadesk.estate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstateFileTest {
  private static final String SOUND =
      """
      environments:
        - {name: qa, fileDrop: true}
        - {name: uat, fileDrop: true, approvals: 0, after: qa, production: false}
      instances:
        - name: uat-1
          aliases: ['sqluat01\\app']
          environment: uat
          url: jdbc:sqlserver://127.0.0.1:1433;encrypt=false
          logins:
            deploy: {user: desk_deploy, password: '${DEPLOY_PASSWORD}'}
            admin: {user: desk_admin, password: 007}
      mail: {domains: [example.com], dbas: [dba@example.com]}
      """;

  @TempDir Path folder;

  private Path save(String text, Charset charset) throws IOException {
    return Files.write(folder.resolve("estate.yaml"), text.getBytes(charset));
  }

  private Estate read(String text) throws IOException {
    return EstateFile.read(List.of(save(text, UTF_8)), Map.of("DEPLOY_PASSWORD", "p$1\\x"));
  }

  @Test
  void findsAnInstanceByAliasInAnyCaseAndKeepsPasswordsAsTyped() throws IOException {
    Instance instance = read(SOUND).instance("SQLUAT01\\APP").orElseThrow();
    assertThat(instance.logins())
        .containsOnly(
            Map.entry(Login.Purpose.DEPLOY, new Login("desk_deploy", "p$1\\x")),
            Map.entry(Login.Purpose.ADMIN, new Login("desk_admin", "007")));
    assertThat(instance + " " + instance.logins()).doesNotContain("007", "p$1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      production: false | prodution: true | line 3: environments[1].prodution is not a known key. Did you mean production?
      production: false | production: maybe | environments[1].production must be true or false
      approvals: 0 | approvals: 0, approvals: 1 | environments[1].approvals is given twice
      approvals: 0 | approvals: -1 | environments[1].approvals must be a whole number
      after: qa | after: uat | environments[1].after leads round in a circle
      environment: uat | environment: uta | instances[0].environment names the unknown environment uta
      sqluat01\\app | UAT-1 | instances[0].aliases[0] repeats
      sqluat01\\app | qa | instances[0].aliases[0] is also the name of another environment
      jdbc:sqlserver | jdbc:mysql | instances[0].url must be a URL
      DEPLOY_PASSWORD | OTHER | instances[0].logins.deploy.password needs the environment variable OTHER
      "user: desk_admin," | "" | instances[0].logins.admin.user is missing
      dba@example.com | nobody | mail.dbas[0] must be a mail address
      """)
  void aMistakeNamesItsKey(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(SOUND.replace(right, wrong)))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }

  @Test
  void brokenYamlDoesNotEchoThePasswordOnItsLine() {
    assertThatThrownBy(() -> read(SOUND.replace("007}", "'hunter2' x}")))
        .hasMessageContaining("line 11")
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileSavedOnWindows(String charset) throws IOException {
    Path file = save("\uFEFF" + SOUND.replace("\n", "\r\n"), Charset.forName(charset));
    assertThat(EstateFile.readWithoutPasswords(List.of(file), Map.of()).targetNames())
        .containsExactly("uat-1", "sqluat01\\app", "qa", "uat");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Ann@EXAMPLE.com|true",
        "ann@example.com.evil.test|false",
        "ann@notexample.com|false",
        "a@other.test,b@example.com|false",
        "example.com|false"
      })
  void mailGoesOnlyToOnePlainAddressInTheDomains(String address, boolean allowed)
      throws IOException {
    assertThat(read(SOUND).mail().allows(address)).isEqualTo(allowed);
  }

  @Test
  void aTokenFileThatHoldsTheTokenItselfIsRefusedWithoutEchoingIt() throws IOException {
    Path file =
        save(
            "tokens: [{name: ci, email: ci@example.com, roles: [dba], sha256: plain-token}]",
            UTF_8);
    assertThatThrownBy(() -> TokenFile.read(file, Map.of()))
        .hasMessageContaining("tokens[0].sha256 must be")
        .hasMessageNotContaining("plain-token");
  }
}
