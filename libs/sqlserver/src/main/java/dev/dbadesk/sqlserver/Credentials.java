package dev.dbadesk.sqlserver;

import com.microsoft.sqlserver.jdbc.SQLServerDataSource;
import dev.dbadesk.estate.Login;
import dev.dbadesk.estate.LoginMethod;
import java.sql.SQLException;
import java.util.regex.Pattern;

/** Gives the driver a login, and checks that the server took it for that login. */
final class Credentials {
  /** SQL Server's own number for a refused login, which is not tried again. */
  static final int LOGIN_FAILED = 18456;

  private static final Pattern METHOD_IN_URL =
      Pattern.compile(
          "(?i);\\s*(integratedSecurity\\s*=[\\s{]*(true|1)|authentication\\s*=[\\s{]*ActiveDirectory)");

  private Credentials() {}

  static void give(SQLServerDataSource source, String url, Login login) throws SQLException {
    requireLibrary(login);
    // Of two values in a URL the driver takes the later.
    StringBuilder whole = new StringBuilder(url);
    login
        .properties()
        .forEach(
            (name, value) -> {
              if (!name.equals("user")) {
                whole
                    .append(';')
                    .append(name)
                    .append("={")
                    .append(value.replace("}", "}}"))
                    .append('}');
              }
            });
    source.setURL(whole.toString());
    source.setUser(login.presentedName());
    source.setPassword(login.password());
  }

  /**
   * A ticket cache or a host's identity can answer for any login, which would run users' scripts as
   * the admin. A plain SQL login cannot be mistaken, and is spared the round trip.
   */
  static void confirm(Session session, String url, Login login) throws SQLException {
    if (login.properties().isEmpty() && !METHOD_IN_URL.matcher(url).find()) {
      return;
    }
    String reported =
        String.join("", session.query("SELECT ORIGINAL_LOGIN();", row -> row.getString(1)));
    if (!login.isCalled(reported)) {
      throw refusal(
          "The server took the login %s for %s, so nothing was run. Give it credentials of its own, or correct its user in the estate."
              .formatted(login, reported));
    }
  }

  private static void requireLibrary(Login login) throws SQLException {
    LoginMethod method = LoginMethod.of(login.properties());
    if ((method == LoginMethod.MANAGED_IDENTITY || method == LoginMethod.ENTRA_DEFAULT)
        && Credentials.class.getResource("/com/azure/identity/ManagedIdentityCredential.class")
            == null) {
      throw refusal(
          "The login %s needs the library azure-identity. Build the desk with -Dazure-identity."
              .formatted(login));
    }
  }

  private static SQLException refusal(String message) {
    return new SQLException(message, "28000", LOGIN_FAILED);
  }
}
