package dev.dbadesk.executor.access;

import dev.dbadesk.messaging.Loop;
import dev.dbadesk.service.ServiceKey;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** Generated passwords, which rest encrypted until they are taken or expire. */
@Singleton
class Passwords {
  private static final String SYMBOLS = "ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz23456789";
  private static final int LENGTH = 32;
  private static final Pattern COMPLEX = Pattern.compile("(?=.*[A-Z])(?=.*[a-z])(?=.*\\d).*");
  private static final SecureRandom RANDOM = new SecureRandom();

  /** What the requester is shown. */
  record Credentials(String login, String password) {
    @Override
    public String toString() {
      return login;
    }
  }

  private final Jdbi jdbi;
  private final Seal seal;
  private final Duration lifetime;
  private final Loop purging = new Loop("passwords", Duration.ofMinutes(1), this::purge);

  Passwords(
      Jdbi jdbi,
      ServiceKey key,
      @ConfigProperty(name = "dbadesk.password-lifetime", defaultValue = "72h") Duration lifetime) {
    this.jdbi = jdbi;
    this.seal = new Seal(key.token());
    this.lifetime = lifetime;
  }

  void start(@Observes StartupEvent event) {
    purging.start();
  }

  void stop(@Observes ShutdownEvent event) {
    purging.close();
  }

  /** It meets the Windows policy, and needs no quoting in a connection string or a shell. */
  static String generate() {
    while (true) {
      StringBuilder password = new StringBuilder();
      RANDOM.ints(LENGTH, 0, SYMBOLS.length()).forEach(at -> password.append(SYMBOLS.charAt(at)));
      if (COMPLEX.matcher(password).matches()) {
        return password.toString();
      }
    }
  }

  void keep(Handle transaction, UUID request, String login, String password) {
    discard(transaction, request);
    transaction.execute(
        "INSERT INTO generated_password (request_id, login, sealed, expires_at) VALUES (?, ?, ?, now() + ? * interval '1 second')",
        request,
        login,
        seal.close(request, password),
        lifetime.toSeconds());
  }

  static void discard(Handle transaction, UUID request) {
    transaction.execute("DELETE FROM generated_password WHERE request_id = ?", request);
  }

  boolean holds(UUID request) {
    return jdbi.withHandle(
        handle ->
            handle
                .select("SELECT 1 FROM generated_password WHERE request_id = ?", request)
                .mapTo(Integer.class)
                .findOne()
                .isPresent());
  }

  /** Of callers who come together, one gets it. */
  Optional<Credentials> take(UUID request) {
    return jdbi.inTransaction(
        transaction ->
            transaction
                .select(
                    "DELETE FROM generated_password WHERE request_id = ? AND expires_at > now() RETURNING login, sealed",
                    request)
                .map((row, context) -> Map.entry(row.getString(1), row.getBytes(2)))
                .findOne()
                .flatMap(
                    kept ->
                        seal.open(request, kept.getValue())
                            .map(password -> new Credentials(kept.getKey(), password))));
  }

  private void purge() {
    jdbi.useHandle(
        handle -> handle.execute("DELETE FROM generated_password WHERE expires_at <= now()"));
  }
}
