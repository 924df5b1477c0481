package dev.dbadesk.stack.faults;

import java.util.List;
import java.util.function.Function;

/** What must hold after a run, whatever was done to the desk. */
enum Check {
  ENDED("every request ended or waits for a person", Checks::unended, true),
  ONCE("no script ran twice", Checks::repeats, false),
  IN_ORDER("no script ran out of order", Checks::disorder, false),
  SUCCESS("nothing is recorded as succeeded that did not", Checks::falseSuccesses, false),
  HISTORY("history agrees with the target", Checks::disagreements, true),
  MAIL("every mail arrived", Checks::missingMail, true),
  LEFTOVERS("no scratch database or disabled job is left", Checks::leftovers, true);

  final String label;

  /** Whether the desk may yet catch up with it. */
  final boolean worthWaiting;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<Facts, List<String>> finder;

  Check(String label, Function<Facts, List<String>> finder, boolean worthWaiting) {
    this.label = label;
    this.finder = finder;
    this.worthWaiting = worthWaiting;
  }

  List<String> violations(Facts facts) {
    return finder.apply(facts);
  }
}
