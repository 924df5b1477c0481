package dev.dbadesk.inventory.errorlog;

import java.time.LocalDateTime;
import java.util.UUID;

/**
 * A line as the server gives it.
 *
 * @param digest of this line and all those before it in its file that have the same time. It tells
 *     identical lines apart, and is the same from whatever time the file is read. Two files can
 *     share one only if the clock went back onto the very same time and text.
 */
record LogLine(LocalDateTime time, String source, String text, UUID digest) {}
