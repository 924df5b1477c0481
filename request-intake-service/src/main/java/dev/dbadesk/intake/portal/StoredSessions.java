package dev.dbadesk.intake.portal;

import dev.dbadesk.portal.SessionStore;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;

/** The portal's sessions, in PostgreSQL. */
@Singleton
class StoredSessions implements SessionStore {
  private final Jdbi jdbi;

  StoredSessions(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  @Override
  public void put(String id, String sealedToken, Instant expires) {
    jdbi.useHandle(
        handle -> {
          handle.execute("DELETE FROM portal_session WHERE expires_at < now()");
          handle.execute(
              "INSERT INTO portal_session (id, sealed_token, expires_at) VALUES (?, ?, ?)",
              id,
              sealedToken,
              expires);
        });
  }

  @Override
  public Optional<String> find(String id) {
    return jdbi.withHandle(
        handle ->
            handle
                .select(
                    "SELECT sealed_token FROM portal_session WHERE id = ? AND expires_at > now()",
                    id)
                .mapTo(String.class)
                .findOne());
  }

  @Override
  public void remove(String id) {
    jdbi.useHandle(handle -> handle.execute("DELETE FROM portal_session WHERE id = ?", id));
  }
}
