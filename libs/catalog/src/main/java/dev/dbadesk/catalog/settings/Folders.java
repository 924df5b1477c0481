package dev.dbadesk.catalog.settings;

import org.jspecify.annotations.Nullable;

/**
 * An instance's default folders and its own files. Each is absent if the server does not tell it.
 */
public record Folders(
    @Nullable String data,
    @Nullable String log,
    @Nullable String backup,
    @Nullable String errorLogFile,
    @Nullable String masterDataFile,
    @Nullable String masterLogFile) {}
