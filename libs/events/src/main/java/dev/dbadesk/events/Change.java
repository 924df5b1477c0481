package dev.dbadesk.events;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What change control knows of a request, beyond who asked for what.
 *
 * @param overrideReason why a DBA sent it past the ladder, the windows and the freezes
 * @param promotedFrom the request on the rung before, whose frozen scripts it runs
 */
public record Change(
    @Nullable String ticket,
    @Nullable String description,
    @Nullable String overrideReason,
    @Nullable UUID promotedFrom) {
  public static final Change NONE = new Change(null, null, null, null);
}
