package dev.dbadesk.estate;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Reads an instance's logins. The driver ignores what it does not know, so all is checked here. */
final class LoginReader {
  private static final List<String> PROPERTIES =
      List.of(
          "authentication",
          "integratedSecurity",
          "authenticationScheme",
          "user",
          "domain",
          "realm",
          "serverSpn",
          "jaasConfigurationName",
          "clientCertificate",
          "clientKey",
          "clientKeyPassword");

  private LoginReader() {}

  /** Without passwords, properties are left out too. */
  static Map<Login.Purpose, Login> read(Setting entry, boolean withPasswords) {
    entry.allowing(
        Stream.of(Login.Purpose.values()).map(Login.Purpose::key).toArray(String[]::new));
    Map<Login.Purpose, Login> logins = new EnumMap<>(Login.Purpose.class);
    for (Login.Purpose purpose : Login.Purpose.values()) {
      Setting setting = entry.get(purpose.key()).allowing("user", "password", "properties");
      setting.get("properties").allowing(PROPERTIES);
      if (!setting.present()) {
        continue;
      }
      Login login = withPasswords ? login(setting) : new Login(setting.get("user").text(), "");
      logins.forEach(
          (earlier, other) -> {
            if (!login.user().equalsIgnoreCase(other.user()) && sameAccount(login, other)) {
              throw setting.mistake(
                  "logs in with the same account as "
                      + earlier.key()
                      + ". Give each an account of its own.");
            }
          });
      logins.put(purpose, login);
    }
    if (logins.isEmpty()) {
      throw entry.mistake("needs at least one of deploy, read and admin.");
    }
    return Map.copyOf(logins);
  }

  private static Login login(Setting entry) {
    String user = entry.get("user").text();
    Map<String, String> properties = properties(entry.get("properties"));
    LoginMethod method = LoginMethod.of(properties);
    Setting password = entry.get("password");
    if (method.password == LoginMethod.Password.NONE) {
      if (password.present()) {
        throw password.mistake("is not used by " + method.value + ". Leave it out.");
      }
      properties.putIfAbsent("user", "");
    } else if (method == LoginMethod.NTLM || method == LoginMethod.KERBEROS) {
      properties.putIfAbsent("user", Login.withoutDomain(user));
      if (method == LoginMethod.NTLM && user.contains("\\")) {
        properties.putIfAbsent("domain", user.substring(0, user.indexOf('\\')));
      }
    } else if (method == LoginMethod.CERTIFICATE && !properties.containsKey("clientCertificate")) {
      throw entry.get("properties").get("clientCertificate").mistake("is missing.");
    }
    boolean hasPassword = password.present() || method.password == LoginMethod.Password.NEEDED;
    return new Login(user, hasPassword ? password.text() : "", Map.copyOf(properties));
  }

  private static Map<String, String> properties(Setting entry) {
    Map<String, String> properties = new HashMap<>();
    for (String name : PROPERTIES) {
      Setting property = entry.get(name);
      List<String> choices =
          Stream.of(LoginMethod.values())
              .filter(method -> method.property.equals(name))
              .map(method -> method.value)
              .toList();
      if (property.present()) {
        properties.put(
            name,
            choices.isEmpty()
                ? property.text()
                : property.matching(
                    text -> choices.stream().anyMatch(text::equalsIgnoreCase),
                    "one of " + String.join(", ", choices)));
      }
    }
    boolean integrated = entry.get("integratedSecurity").flag();
    properties.replace("integratedSecurity", String.valueOf(integrated));
    if (properties.containsKey("authenticationScheme") && !integrated) {
      throw entry
          .get("authenticationScheme")
          .mistake("needs integratedSecurity: true, without which the driver ignores it.");
    }
    if (properties.containsKey("authentication") && integrated) {
      throw entry.get("authentication").mistake("cannot be used with integratedSecurity.");
    }
    return properties;
  }

  private static boolean sameAccount(Login one, Login other) {
    return !one.presentedName().isEmpty() && account(one).equals(account(other));
  }

  private static List<String> account(Login login) {
    return Stream.of(
            login.presentedName(),
            login.properties().getOrDefault("domain", ""),
            login.properties().getOrDefault("realm", ""))
        .map(part -> part.toLowerCase(Locale.ROOT))
        .toList();
  }
}
