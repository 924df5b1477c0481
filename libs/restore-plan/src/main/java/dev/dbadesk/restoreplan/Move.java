package dev.dbadesk.restoreplan;

/**
 * Where one file is restored to.
 *
 * @param sizeBytes the most that it takes during the restore
 * @param firstSet the index in the chain of the first set that has it
 */
public record Move(String logicalName, String path, char type, long sizeBytes, int firstSet) {}
