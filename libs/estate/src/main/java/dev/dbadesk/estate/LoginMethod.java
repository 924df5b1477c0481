package dev.dbadesk.estate;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The driver's ways of logging in that need no person present. */
public enum LoginMethod {
  SQL("authentication", "SqlPassword", Password.NEEDED),
  NTLM("authenticationScheme", "NTLM", Password.NEEDED),
  KERBEROS("authenticationScheme", "JavaKerberos", Password.OPTIONAL),
  WINDOWS("authenticationScheme", "NativeAuthentication", Password.NONE),
  ENTRA_PASSWORD("authentication", "ActiveDirectoryPassword", Password.NEEDED),
  SERVICE_PRINCIPAL("authentication", "ActiveDirectoryServicePrincipal", Password.NEEDED),
  CERTIFICATE("authentication", "ActiveDirectoryServicePrincipalCertificate", Password.OPTIONAL),
  ENTRA_INTEGRATED("authentication", "ActiveDirectoryIntegrated", Password.NONE),
  MANAGED_IDENTITY("authentication", "ActiveDirectoryManagedIdentity", Password.NONE),
  ENTRA_DEFAULT("authentication", "ActiveDirectoryDefault", Password.NONE);

  enum Password {
    NEEDED,
    OPTIONAL,
    NONE
  }

  final String property;
  final String value;
  final Password password;

  LoginMethod(String property, String value, Password password) {
    this.property = property;
    this.value = value;
    this.password = password;
  }

  /** The method that a login's checked properties choose. */
  public static LoginMethod of(Map<String, String> properties) {
    Optional<LoginMethod> named =
        Stream.of(values())
            .filter(method -> method.value.equalsIgnoreCase(properties.get(method.property)))
            .findFirst();
    return named.orElse(Boolean.parseBoolean(properties.get("integratedSecurity")) ? WINDOWS : SQL);
  }
}
