package dev.dbadesk.service;

import dev.dbadesk.estate.Caller;

/** A bean that knows tokens which the token file does not hold. */
public interface TokenRecognizer {
  /** Whether the token has the shape of one of its own. It must not block. */
  boolean claims(String token);

  /**
   * Whose a claimed token is. It may block.
   *
   * @throws Problem to refuse the token; the client is sent it as it is
   */
  Caller recognize(String token);
}
