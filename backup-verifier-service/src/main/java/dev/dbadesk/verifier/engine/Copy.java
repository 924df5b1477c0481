package dev.dbadesk.verifier.engine;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The ledger's entry for a database that the desk is making.
 *
 * @param name what it is restored as
 * @param firstFile proves that a database is this copy, under any name
 * @param swap set before any rename, for a copy that is to take another name
 * @param tenant set before its logins exist, for a copy that untrusted scripts run in
 */
public record Copy(
    String name,
    String firstFile,
    UUID requestId,
    int position,
    @Nullable Swap swap,
    @Nullable Tenant tenant) {
  /**
   * The exchange of a copy for the old database.
   *
   * @param aside what the old one is renamed to, if there is one
   * @param access the old one's user access, to put back
   * @param kept the copy is to stay: from here on, clearing up goes forward and not back
   */
  public record Swap(String database, @Nullable String aside, String access, boolean kept) {}

  Copy with(Swap next) {
    return new Copy(name, firstFile, requestId, position, next, tenant);
  }

  Copy lentTo(Tenant next) {
    return new Copy(name, firstFile, requestId, position, swap, next);
  }

  public boolean isKept() {
    return swap != null && swap.kept();
  }
}
