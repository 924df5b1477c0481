package dev.dbadesk.sandbox;

/** What a parsed statement does. */
interface Command {
  void run(Session s);

  /** A command that only steers others, and so leaves {@code @@ERROR} to them. */
  interface Flow extends Command {}

  /** A command that runs even under NOEXEC. */
  interface Setting extends Command {}

  /** A batch or block, whose SET statements must be reached even under NOEXEC. */
  interface Batch extends Flow, Setting {}

  /** A SELECT whose rows go to the client. */
  interface Query extends Command {}
}
