package dev.dbadesk.catalog.access;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A server's logins. A SID is written in hex. */
public record Logins(List<Entry> all) {
  private static final String SA_SID = "01";

  /** One login, with its {@code type} as in sys.server_principals. */
  public record Entry(String name, String sid, String type) {}

  public static Logins read(Session session) throws SQLException {
    return new Logins(
        session.query(
            SqlText.of("logins"),
            row ->
                new Entry(
                    row.getString("name"),
                    hex(row.getBytes("sid")),
                    row.getString("type").strip())));
  }

  /** The session's own login. Its type is not known. */
  public static Entry own(Session session) throws SQLException {
    return session
        .query(
            SqlText.of("own-login"),
            row -> new Entry(row.getString("name"), hex(row.getBytes("sid")), ""))
        .get(0);
  }

  /** Empty for a principal that has no SID. */
  public static String hex(byte @Nullable [] sid) {
    return sid == null ? "" : HexFormat.of().formatHex(sid);
  }

  public Optional<Entry> withSid(String sid) {
    return all.stream().filter(login -> login.sid().equals(sid)).findFirst();
  }

  public Optional<Entry> named(String name) {
    return Names.find(all, Entry::name, name);
  }

  /** Whatever it has been renamed to. */
  public Optional<Entry> sa() {
    return withSid(SA_SID);
  }
}
