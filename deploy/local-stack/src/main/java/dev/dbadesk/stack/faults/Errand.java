package dev.dbadesk.stack.faults;

/**
 * One planned request.
 *
 * @param number its place in the run, and so in its target's line
 * @param doomed a deployment whose last script raises an error, or a verification of a damaged
 *     database
 */
record Errand(int number, Kind kind, String target, int scripts, boolean doomed) {
  /** What is asked for, and how often. */
  enum Kind {
    PLAIN("deploy", "none", 34),
    PER_SCRIPT("deploy", "per-script", 33),
    WHOLE("deploy", "whole", 24),
    VERIFY("verify-backups", "", 3),
    REFRESH("refresh", "", 2),
    PAUSE("pause-jobs", "", 4);

    final String wire;
    final String transaction;
    final int weight;

    Kind(String wire, String transaction, int weight) {
      this.wire = wire;
      this.transaction = transaction;
      this.weight = weight;
    }

    boolean deploys() {
      return !transaction.isEmpty();
    }

    boolean restores() {
      return this == VERIFY || this == REFRESH;
    }

    String label() {
      return deploys() ? wire + " (" + transaction + ")" : wire;
    }
  }

  String tag() {
    return tag(number);
  }

  static String tag(int number) {
    return "faults-" + number;
  }

  static String scriptName(int script) {
    return (script + 1) + ".sql";
  }

  /** Each refresh has a database of its own, so that the target shows what that one did. */
  String database() {
    return switch (kind) {
      case REFRESH -> "Shop" + number;
      case VERIFY -> doomed ? Targets.DAMAGED : Targets.SOUND;
      default -> Targets.APP;
    };
  }
}
