package dev.dbadesk.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One approver's decision.
 *
 * @param by the name of the approver's token
 * @param digest what was decided on, as {@link #digestOf} gives it
 */
public record Approval(
    Verdict verdict,
    String by,
    String email,
    Instant at,
    @Nullable String reason,
    String digest,
    @Nullable Instant expiresAt) {

  /** SHA-256 over all that was submitted. A payload names its scripts and variables by checksum. */
  public static String digestOf(UUID requestId, RequestSummary request, Payload payload) {
    try {
      String submitted = requestId + Json.write(request) + Json.write(payload);
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(submitted.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether it is a yes to exactly this. */
  public boolean approves(String submitted) {
    return verdict == Verdict.APPROVED && digest.equals(submitted);
  }

  public boolean isExpiredAt(Instant now) {
    return expiresAt != null && !now.isBefore(expiresAt);
  }
}
