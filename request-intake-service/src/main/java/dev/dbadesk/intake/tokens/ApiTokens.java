package dev.dbadesk.intake.tokens;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.intake.tokens.ApiToken.TokenState;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The {@code api_token} table. The database's clock says what has expired, so replicas agree. */
final class ApiTokens {
  private static final String ACTIVE = "revoked_at IS NULL AND expires_at > now()";

  private ApiTokens() {}

  static ApiToken insert(Handle handle, String sha256, Caller owner, TokenOrder order) {
    UUID id = UUID.randomUUID();
    handle
        .createUpdate(
            "INSERT INTO api_token (id, sha256, name, owner, email, roles, expires_at) VALUES (:id, :sha256, :name, :owner, :email, :roles, :expires)")
        .bind("id", id)
        .bind("sha256", sha256)
        .bind("name", order.name())
        .bind("owner", owner.name())
        .bind("email", owner.email())
        .bindArray("roles", String.class, order.roles())
        .bind("expires", order.expiresAt())
        .execute();
    return find(handle, id).orElseThrow();
  }

  static Optional<ApiToken> find(Handle handle, UUID id) {
    return select(handle, "id = ?", id).stream().findFirst();
  }

  static Optional<ApiToken> withHash(Handle handle, String sha256) {
    return select(handle, "sha256 = ?", sha256).stream().findFirst();
  }

  static List<ApiToken> activeOf(Handle handle, String owner) {
    return select(handle, "owner = ? AND " + ACTIVE, owner);
  }

  /** Those that are active, and those that ended in the last 90 days. */
  static List<ApiToken> recent(Handle handle) {
    return select(handle, "least(revoked_at, expires_at) > now() - interval '90 days'");
  }

  /** False if it was revoked already. */
  static boolean revoke(Handle handle, UUID id, String by) {
    return handle.execute(
            "UPDATE api_token SET revoked_at = now(), revoked_by = ? WHERE id = ? AND revoked_at IS NULL",
            by,
            id)
        == 1;
  }

  static void noteUse(Handle handle, UUID id) {
    handle.execute("UPDATE api_token SET used_at = now() WHERE id = ?", id);
  }

  private static List<ApiToken> select(Handle handle, String condition, Object... values) {
    return handle
        .select(
            "SELECT *, ("
                + ACTIVE
                + ") AS active FROM api_token WHERE "
                + condition
                + " ORDER BY active DESC, issued_at DESC",
            values)
        .map((row, context) -> read(row))
        .list();
  }

  private static ApiToken read(ResultSet row) throws SQLException {
    Instant revoked = time(row, "revoked_at");
    TokenState ended = revoked == null ? TokenState.EXPIRED : TokenState.REVOKED;
    return new ApiToken(
        row.getObject("id", UUID.class),
        row.getString("name"),
        row.getString("owner"),
        row.getString("email"),
        List.of((String[]) row.getArray("roles").getArray()),
        row.getBoolean("active") ? TokenState.ACTIVE : ended,
        Objects.requireNonNull(time(row, "issued_at")),
        Objects.requireNonNull(time(row, "expires_at")),
        time(row, "used_at"),
        revoked,
        row.getString("revoked_by"));
  }

  private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
    OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
    return time == null ? null : time.toInstant();
  }
}
