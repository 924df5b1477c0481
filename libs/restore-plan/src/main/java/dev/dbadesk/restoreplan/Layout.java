package dev.dbadesk.restoreplan;

import java.util.Map;

/**
 * Where a target keeps database files.
 *
 * @param roots for a folder on the source, the folder on the target; wins over the defaults
 * @param foldersByLogicalName wins over everything
 */
public record Layout(
    String dataFolder,
    String logFolder,
    Map<String, String> roots,
    Map<String, String> foldersByLogicalName) {
  String folderFor(DataFile file) {
    String named = foldersByLogicalName.get(file.logicalName());
    return named != null
        ? named
        : ServerPaths.mapped(ServerPaths.folderOf(file.physicalName()), roots)
            .orElse(file.type() == 'L' ? logFolder : dataFolder);
  }
}
