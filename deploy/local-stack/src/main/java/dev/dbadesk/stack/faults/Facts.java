package dev.dbadesk.stack.faults;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the desk says after a run, and what the targets show.
 *
 * @param marks by target, in the order in which scripts made them
 * @param refreshed the numbers of the refreshes whose database holds the source's data
 * @param mail the subjects that arrived
 * @param before the targets' databases and jobs, each with its state
 */
record Facts(
    List<Request> requests,
    Map<String, List<Mark>> marks,
    Set<Integer> refreshed,
    Set<String> mail,
    Set<String> before,
    Set<String> after) {
  /** A row that a script inserted: half 0 as it began, and half 1 as it ended. */
  record Mark(int request, int script, int half) {}

  record Step(String status, boolean partlyApplied) {
    static final Step PENDING = new Step("pending", false);

    boolean is(String wanted) {
      return status.equals(wanted);
    }
  }

  /** What one service says of a request. Steps are by name. */
  record Account(String status, String message, Map<String, Step> steps) {
    Step step(String name) {
      return steps.getOrDefault(name, Step.PENDING);
    }

    boolean is(String wanted) {
      return status.equals(wanted);
    }

    boolean atRest() {
      return is("succeeded") || is("failed") || is("needs-attention");
    }
  }

  /** {@code history} has an entry for each request with its tag, which should be one. */
  record Request(Errand errand, Account intake, List<Account> history) {}
}
