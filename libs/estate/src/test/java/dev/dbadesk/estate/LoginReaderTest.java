package dev.dbadesk.estate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoginReaderTest {
  @TempDir Path folder;

  private Map<Login.Purpose, Login> read(String yaml, boolean withPasswords) throws IOException {
    return LoginReader.read(
        Setting.root(
            Files.writeString(folder.resolve("logins.yaml"), yaml), Map.of("KEY", "key-secret")),
        withPasswords);
  }

  private Login deploy(String yaml) throws IOException {
    return Objects.requireNonNull(read("deploy: " + yaml, true).get(Login.Purpose.DEPLOY));
  }

  @Test
  void ntlmIsGivenTheDomainAndTheAccountApart() throws IOException {
    Login login =
        deploy(
            "{user: 'CORP\\desk', password: p, properties: {integratedSecurity: yes, authenticationScheme: ntlm}}");
    assertThat(login.user()).isEqualTo("CORP\\desk");
    assertThat(login.properties())
        .containsEntry("user", "desk")
        .containsEntry("domain", "CORP")
        .containsEntry("integratedSecurity", "true");
  }

  @Test
  void aKeytabAndAManagedIdentityNeedNoPassword() throws IOException {
    assertThat(
            deploy(
                    "{user: 'CORP\\desk', properties: {integratedSecurity: true, authenticationScheme: JavaKerberos, jaasConfigurationName: Deploy}}")
                .password())
        .isEmpty();
    Login managed =
        deploy("{user: desk, properties: {authentication: ActiveDirectoryManagedIdentity}}");
    assertThat(managed.password()).isEmpty();
    assertThat(managed.presentedName()).isEmpty();
  }

  @Test
  void aKeysPasswordIsASecretThatOtherServicesDoNotNeed() throws IOException {
    String yaml =
        "{user: desk, properties: {authentication: ActiveDirectoryServicePrincipalCertificate, clientCertificate: c.pem, clientKeyPassword: '${KEY}'}}";
    assertThat(deploy(yaml).secrets()).contains("key-secret");
    assertThat(deploy(yaml)).hasToString("desk");
    assertThat(read("read: " + yaml.replace("KEY", "UNSET"), false))
        .containsValue(new Login("desk", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {user: a}|password is missing
      {user: a, properties: {integratedSecurity: true, authenticationScheme: NTLM}}|password is missing
      {user: a, password: p, properties: {authenticationScheme: NTLM}}|needs integratedSecurity
      {user: a, password: p, properties: {authentication: ActiveDirectoryManagedIdentity}}|is not used
      {user: a, properties: {authentication: ActiveDirectoryInteractive}}|must be one of
      {user: a, properties: {authentication: ActiveDirectoryIntegrated, integratedSecurity: true}}|cannot be used with
      {user: a, properties: {authentication: ActiveDirectoryServicePrincipalCertificate}}|clientCertificate is missing
      {user: a, password: p, properties: {encrypt: false}}|is not a known key
      """)
  void aMistakeIsNamed(String yaml, String message) {
    assertThatThrownBy(() -> deploy(yaml))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }

  @Test
  void twoLoginsCannotBeOneAccount() {
    String client = "properties: {authentication: ActiveDirectoryManagedIdentity, user: 1f0c}}\n";
    assertThatThrownBy(
            () -> read("deploy: {user: a, " + client + "admin: {user: b, " + client, true))
        .hasMessageContaining("same account as deploy");
  }

  @ParameterizedTest
  @CsvSource({
    "CORP\\desk,desk,corp\\DESK,true",
    "CORP\\desk,desk,LAB\\desk,false",
    "CORP\\desk,desk,CORP\\admin,false",
    "desk,desk,CORP\\desk,true",
    "desk@CORP.EXAMPLE,desk@CORP.EXAMPLE,CORP\\desk,true",
    "app,1f0c,1f0c@tenant,true",
    "app,1f0c,2e0d@tenant,false",
    "app,'',other,false"
  })
  void aSessionIsKnownByTheServersNameForIt(
      String user, String presented, String reported, boolean same) {
    assertThat(new Login(user, "", Map.of("user", presented)).isCalled(reported)).isEqualTo(same);
  }
}
