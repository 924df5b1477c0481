package dev.dbadesk.tsql;

import java.util.List;

/**
 * How a batch would get on inside a transaction that the runner opened. Procedures that it calls
 * cannot be seen into, so the runner must still check the transaction afterwards.
 *
 * @param refusals the statements that refuse a user transaction, up to the first thousand
 * @param commits it holds a COMMIT, or may run one as dynamic SQL
 * @param rollsBack likewise for ROLLBACK
 */
public record TransactionTraits(List<Refusal> refusals, boolean commits, boolean rollsBack) {
  public TransactionTraits {
    refusals = List.copyOf(refusals);
  }

  public static TransactionTraits of(Batch batch) {
    return new TransactionScan(batch).run();
  }
}
