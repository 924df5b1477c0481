package dev.dbadesk.verifier.engine;

import dev.dbadesk.restoreplan.Chain;
import dev.dbadesk.restoreplan.Move;
import java.util.List;

/**
 * A restore that has passed its checks.
 *
 * @param copyName the name that it is restored under
 * @param statements one for each set of the chain, then the recovery
 */
public record RestorePlan(
    String database, String copyName, Chain chain, List<Move> moves, List<String> statements) {
  public long bytes() {
    return moves.stream().mapToLong(Move::sizeBytes).sum();
  }

  /** No other database can have this file, so it identifies the copy under any name. */
  public String firstFile() {
    return moves.get(0).path();
  }
}
