package dev.dbadesk.intake.scripts;

import dev.dbadesk.tsql.ByteSource;

/**
 * A file of a release, not yet frozen.
 *
 * @param name its path in the folder, with {@code /}
 * @param size what the disk or the zip claims
 */
public record SourceFile(String name, long size, ByteSource bytes) {}
