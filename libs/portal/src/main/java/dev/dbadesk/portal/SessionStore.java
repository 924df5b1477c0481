package dev.dbadesk.portal;

import java.time.Instant;
import java.util.Optional;

/** Keeps sessions where every replica finds them. What it holds is of no use without the cookie. */
public interface SessionStore {
  void put(String id, String sealedToken, Instant expires);

  /** Empty once it has expired. */
  Optional<String> find(String id);

  void remove(String id);
}
