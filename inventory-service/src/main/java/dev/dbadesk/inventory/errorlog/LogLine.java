package dev.dbadesk.inventory.errorlog;

import java.time.LocalDateTime;
import java.util.UUID;

/**
 * A line as the server gives it.
 *
 * @param digest of this line and the {@link FileScan#CONTEXT} before it in its file. It tells
 *     identical lines apart, and is the same from whatever time the file is read.
 */
record LogLine(LocalDateTime time, String source, String text, UUID digest) {}
