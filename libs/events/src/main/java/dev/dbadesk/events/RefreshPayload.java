package dev.dbadesk.events;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a target's databases by copies from a source.
 *
 * @param dropFirst drop the old database before restoring, where there is no room for both
 * @param keepFileLocations put each file in the folder that the old database's file of that name is
 *     in
 * @param masking the manifest of the environment's masking scripts, frozen in the artifact store
 * @param scripts the manifest of its other post-refresh scripts
 */
public record RefreshPayload(
    String source,
    List<String> databases,
    List<String> exclude,
    @Nullable RestoreTo restoreTo,
    boolean dropFirst,
    boolean keepCdc,
    boolean keepFileLocations,
    @Nullable String masking,
    @Nullable String scripts)
    implements RestorePayload {
  public static final String KIND = "refresh";
}
