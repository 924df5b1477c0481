package dev.dbadesk.stack.faults;

/** What is done to the desk. Those that cost a start-up are the rarer. */
public enum FaultKind {
  KILL("service killed with SIGKILL", 20),
  FREEZE("worker frozen past its lease", 14),
  KAFKA("Kafka restarted", 4),
  POSTGRES("PostgreSQL crashed and restarted", 7),
  CUT("target's connections cut", 43),
  COMMIT("connection cut between a commit and its reply", 44),
  SMTP("SMTP stopped", 12),
  STORE("artifact store full", 12),
  DUPLICATE("events duplicated", 22),
  CORRUPT("events corrupted", 22);

  final String label;
  final int weight;

  FaultKind(String label, int weight) {
    this.label = label;
    this.weight = weight;
  }
}
