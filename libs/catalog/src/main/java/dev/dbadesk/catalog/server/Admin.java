package dev.dbadesk.catalog.server;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;

/** Sessions under an instance's {@code admin} login, which runs only the desk's own statements. */
public final class Admin {
  private Admin() {}

  public static Login login(Instance instance) throws Refusal {
    return instance
        .login(Login.Purpose.ADMIN)
        .orElseThrow(() -> new Refusal(instance + " has no admin login in the estate."));
  }

  /** In master, and in English, because CHECKDB's verdict is read from its text. */
  public static Session open(Instance instance) throws Refusal {
    Session session = null;
    try {
      session = Session.open(instance.url(), login(instance));
      session.execute("USE [master]; SET LANGUAGE us_english;");
      return session;
    } catch (SQLException e) {
      if (session != null) {
        session.close();
      }
      throw new Refusal(instance + " is unreachable: " + e.getMessage());
    }
  }
}
