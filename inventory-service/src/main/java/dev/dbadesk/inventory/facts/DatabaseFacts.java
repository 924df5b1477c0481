package dev.dbadesk.inventory.facts;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A database as it was last seen.
 *
 * @param owner absent if the server has no name for the owner's SID
 * @param checkDbKnown whether the server told of its checks. If it did, no {@code lastGoodCheckDb}
 *     means never.
 */
public record DatabaseFacts(
    String instance,
    String environment,
    String name,
    String state,
    @Nullable String owner,
    @Nullable String recoveryModel,
    int compatibilityLevel,
    @Nullable String collation,
    boolean readOnly,
    boolean snapshot,
    Instant createdAt,
    long sizeBytes,
    long logBytes,
    List<DatabaseFile> files,
    @Nullable Instant lastFullBackup,
    @Nullable Instant lastDifferentialBackup,
    @Nullable Instant lastLogBackup,
    @Nullable Instant lastGoodCheckDb,
    boolean checkDbKnown)
    implements Tracked {
  @Override
  public Map<String, String> properties() {
    Map<String, String> properties =
        Tracked.of(
            "state",
            state,
            "owner",
            owner,
            "recoveryModel",
            recoveryModel,
            "compatibilityLevel",
            compatibilityLevel,
            "collation",
            collation,
            "readOnly",
            readOnly,
            "sizeBytes",
            sizeBytes);
    for (DatabaseFile file : files) {
      String prefix = "file " + file.name();
      properties.putAll(
          Tracked.of(
              prefix + " path",
              file.path(),
              prefix + " growth",
              file.growth(),
              prefix + " maxBytes",
              file.maxBytes()));
    }
    return properties;
  }
}
