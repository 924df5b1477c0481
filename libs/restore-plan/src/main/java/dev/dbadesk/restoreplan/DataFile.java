package dev.dbadesk.restoreplan;

/**
 * A file of the database, as RESTORE FILELISTONLY lists it.
 *
 * @param type D data, L log, F full-text catalog, S FILESTREAM or in-memory container
 */
public record DataFile(String logicalName, String physicalName, char type, long sizeBytes) {}
