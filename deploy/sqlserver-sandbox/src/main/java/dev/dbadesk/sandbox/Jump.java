package dev.dbadesk.sandbox;

/** Leaves the statements that are running for an enclosing loop, scope or request. */
final class Jump extends RuntimeException {
  private static final long serialVersionUID = 1;

  enum Kind {
    BREAK,
    CONTINUE,
    RETURN,
    END_REQUEST
  }

  final Kind kind;

  Jump(Kind kind) {
    super(null, null, false, false);
    this.kind = kind;
  }
}
