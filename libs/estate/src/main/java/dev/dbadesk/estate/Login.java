package dev.dbadesk.estate;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A SQL Server login.
 *
 * @param user its name on the server
 * @param password empty if its method has none
 * @param properties for the driver, whose {@code user} may be another name for it
 */
public record Login(String user, String password, Map<String, String> properties) {
  /** What a login is used for. Users' SQL never runs as {@code ADMIN}. */
  public enum Purpose {
    DEPLOY,
    READ,
    ADMIN;

    /** The key under {@code logins} in the estate file. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Login(String user, String password) {
    this(user, password, Map.of());
  }

  /** The name that the driver presents. It is empty where the host supplies the identity. */
  public String presentedName() {
    return properties.getOrDefault("user", user);
  }

  /** What must be kept out of logs. */
  public List<String> secrets() {
    return List.of(password, properties.getOrDefault("clientKeyPassword", ""));
  }

  /**
   * Whether the name that a server gives a session is this login's. A server may add the domain, or
   * call an Entra application {@code CLIENT@TENANT}.
   */
  public boolean isCalled(String reported) {
    return reported.equalsIgnoreCase(user)
        || withoutDomain(reported).equalsIgnoreCase(user)
        || (reported.contains("\\") && withoutDomain(reported).equalsIgnoreCase(withoutRealm(user)))
        || (reported.contains("@") && withoutRealm(reported).equalsIgnoreCase(presentedName()));
  }

  static String withoutDomain(String name) {
    return name.substring(name.indexOf('\\') + 1);
  }

  private static String withoutRealm(String name) {
    return name.replaceFirst("@.*", "");
  }

  @Override
  public String toString() {
    return user;
  }
}
