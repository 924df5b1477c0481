package dev.dbadesk.intake.submit;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Channel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A request as it came in, unchecked.
 *
 * @param caller who sent it; a drop file proves no identity and has none
 * @param zip the uploaded scripts
 */
public record Submission(
    Fields fields,
    @Nullable Caller caller,
    @Nullable Path zip,
    @Nullable String idempotencyKey,
    Channel channel) {
  /** One that came by REST or, with no caller, in a drop file. */
  public Submission(
      Fields fields, @Nullable Caller caller, @Nullable Path zip, @Nullable String idempotencyKey) {
    this(fields, caller, zip, idempotencyKey, caller == null ? Channel.DROP_FILE : Channel.REST);
  }

  /** One caller's keys never collide with another's. */
  @Nullable String scopedKey() {
    return idempotencyKey == null
        ? null
        : Sha256.of((caller == null ? "" : caller.name()) + "\n" + idempotencyKey);
  }

  String bodySha256() throws IOException {
    try (InputStream upload =
        zip == null ? InputStream.nullInputStream() : Files.newInputStream(zip)) {
      return Sha256.of(fields.canonical() + Sha256.of(upload));
    }
  }
}
