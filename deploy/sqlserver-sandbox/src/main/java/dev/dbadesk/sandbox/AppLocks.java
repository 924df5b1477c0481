package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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

  static String mode(Session s, String resource, String owner) {
    return Stream.of("Exclusive", "Shared")
        .filter(mode -> s.server.locks.holds(claim(s, resource, mode, owner)))
        .findFirst()
        .orElse("NoLock");
  }

  static Locks.Claim claim(Session s, String resource, String mode, String owner) {
    if (!mode.matches("(?i)Shared|Exclusive") || !owner.matches("(?i)Session|Transaction")) {
      throw SqlError.unsupported(
          "An application lock in mode '" + mode + "' owned by '" + owner + "'");
    }
    String key =
        "application "
            + s.database.id()
            + " "
            + resource.substring(0, Math.min(255, resource.length()));
    return new Locks.Claim(
        s, key, mode.equalsIgnoreCase("Exclusive"), Locks.Owner.valueOf(Text.upper(owner)));
  }

  private static String text(Map<String, Argument> arguments, String name, String fallback) {
    Argument argument = arguments.get(name);
    return argument == null || argument.variable().value == null ? fallback : argument.text();
  }
}
