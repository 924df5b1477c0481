package dev.dbadesk.sandbox;

import static dev.dbadesk.sandbox.Procedures.text;

import java.util.List;
import java.util.Map;

/** sp_getapplock and sp_releaseapplock. */
final class AppLocks {
  private static final int BAD_CALL = -999;

  private AppLocks() {}

  static int acquire(Session s, List<Argument> arguments) {
    Map<String, Argument> a =
        Procedures.bind(
            "sp_getapplock",
            List.of("@Resource", "@LockMode", "@LockOwner", "@LockTimeout", "@DbPrincipal"),
            arguments);
    Locks.Claim claim =
        claim(
            s,
            text(a, "@Resource", ""),
            text(a, "@LockMode", ""),
            text(a, "@LockOwner", "Transaction"));
    if (text(a, "@Resource", "").isEmpty()
        || (claim.owner() == Locks.Owner.TRANSACTION && s.transaction.depth() == 0)) {
      return BAD_CALL;
    }
    return s.server.locks.acquire(
        claim, Conversions.integer(text(a, "@LockTimeout", String.valueOf(s.options.lockTimeout))));
  }

  static int release(Session s, List<Argument> arguments) {
    Map<String, Argument> a =
        Procedures.bind(
            "sp_releaseapplock", List.of("@Resource", "@LockOwner", "@DbPrincipal"), arguments);
    String resource = text(a, "@Resource", "");
    for (String mode : List.of("Shared", "Exclusive")) {
      if (s.server.locks.release(claim(s, resource, mode, text(a, "@LockOwner", "Transaction")))) {
        return 0;
      }
    }
    throw SqlError.of(1223, resource);
  }

  private static Locks.Claim claim(Session s, String resource, String mode, String owner) {
    if (!mode.matches("(?i)Shared|Exclusive") || !owner.matches("(?i)Session|Transaction")) {
      throw SqlError.unsupported(
          "An application lock in mode '" + mode + "' owned by '" + owner + "'");
    }
    String key =
        "application "
            + s.database.id
            + " "
            + resource.substring(0, Math.min(255, resource.length()));
    return new Locks.Claim(
        s, key, mode.equalsIgnoreCase("Exclusive"), Locks.Owner.valueOf(Text.upper(owner)));
  }
}
