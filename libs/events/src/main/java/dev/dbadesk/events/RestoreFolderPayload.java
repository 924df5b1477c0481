package dev.dbadesk.events;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Restores the backups found below a folder, which is named as the target server sees it. */
public record RestoreFolderPayload(
    String backupPath,
    List<String> databases,
    @Nullable RestoreTo restoreTo,
    boolean replace,
    boolean dropFirst)
    implements RestorePayload {
  public static final String KIND = "restore-folder";
}
