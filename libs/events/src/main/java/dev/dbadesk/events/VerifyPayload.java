package dev.dbadesk.events;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a source's backups restore.
 *
 * @param freshBackup take a copy-only backup, and verify that
 * @param certificate the source's certificate to encrypt that backup with
 */
public record VerifyPayload(
    String source,
    List<String> databases,
    @Nullable RestoreTo restoreTo,
    boolean freshBackup,
    @Nullable String certificate,
    @Nullable Sample sample)
    implements RestorePayload {
  public static final String KIND = "verify-backups";

  @Override
  public boolean changesTarget() {
    return false;
  }

  /** Which databases go first. */
  public enum Order implements WireName {
    RANDOM,
    LONGEST_UNVERIFIED
  }

  /** Verifies only some of the databases. No more are started once the time budget is spent. */
  public record Sample(
      Order order,
      long seed,
      @Nullable Integer count,
      @Nullable Integer maxSizeMb,
      @Nullable Integer maxBackupAgeHours,
      @Nullable Integer timeBudgetMinutes) {}
}
