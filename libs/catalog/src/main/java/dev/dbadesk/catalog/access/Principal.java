package dev.dbadesk.catalog.access;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A user or a role, as sys.database_principals shows it. */
public record Principal(
    String name, String type, int authentication, String sid, @Nullable String defaultSchema) {
  public static final String DBO = "dbo";

  private static final int NO_AUTHENTICATION = 0;
  private static final int BY_INSTANCE = 1;
  private static final Set<String> BUILT_IN =
      Set.of(DBO, "guest", "sys", "INFORMATION_SCHEMA", "public");

  /** How a principal is recognised, which decides what may be done to it. */
  public enum Kind {
    BUILT_IN,
    ROLE,
    SQL_LOGIN,
    WINDOWS,
    WITHOUT_LOGIN,
    /** It has a password, a key or a directory entry that the catalog does not give away. */
    OWN_CREDENTIAL
  }

  /** Decided for each user, as a contained database can hold users of logins too. */
  public Kind kind() {
    if (BUILT_IN.contains(name)) {
      return Kind.BUILT_IN;
    }
    return switch (type) {
      case "R" -> Kind.ROLE;
      case "U", "G" -> Kind.WINDOWS;
      case "S" ->
          switch (authentication) {
            case BY_INSTANCE -> Kind.SQL_LOGIN;
            case NO_AUTHENTICATION -> Kind.WITHOUT_LOGIN;
            default -> Kind.OWN_CREDENTIAL;
          };
      default -> Kind.OWN_CREDENTIAL;
    };
  }

  boolean followsLogin() {
    return kind() == Kind.SQL_LOGIN || kind() == Kind.WINDOWS;
  }
}
