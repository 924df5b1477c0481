package dev.dbadesk.executor.access;

import dev.dbadesk.catalog.access.Logins;
import dev.dbadesk.catalog.access.Scopes;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.util.Optional;
import java.util.regex.Pattern;

/** What must hold both when a clone is planned and when it runs. */
final class Receivers {
  private static final Pattern OF_THE_SERVER =
      Pattern.compile("(?i)sa|##.*|NT (SERVICE|AUTHORITY)\\\\.*");
  private static final String SA_SID = "01";

  private Receivers() {}

  static void requireSysadmin(Session admin, Instance target) throws Refusal, SQLException {
    if (!Scopes.seesEverything(admin)) {
      throw new Refusal(
          "The admin login of "
              + target
              + " is not a sysadmin, so it could miss a DENY. Ask a DBA to make it one.");
    }
  }

  /** Why this login may never be given access, if so. */
  static Optional<String> barred(Session admin, Instance target, String name, String sid)
      throws SQLException {
    if (sid.equals(SA_SID) || OF_THE_SERVER.matcher(name).matches()) {
      return Optional.of(
          name + " is the server's own login, and is never given access. Name another in to.");
    }
    boolean desks =
        sid.equals(Logins.own(admin).sid())
            || target.logins().values().stream()
                .anyMatch(login -> login.user().equalsIgnoreCase(name));
    return desks
        ? Optional.of(
            name
                + " is one of the desk's own logins, and is never given access. Name another in to.")
        : Optional.empty();
  }
}
