package dev.dbadesk.portal;

import java.util.Optional;
import java.time.Instant;

/** Keeps sessions where every replica finds them. What it holds is of no use without the cookie. */
public interface SessionStore {
  void put(String id, String sealedToken, Instant expires);

  /** Empty once it has expired. */
  Optional<String> find(String id);

  void remove(String id);
}
