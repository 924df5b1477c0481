package dev.dbadesk.events;

import java.time.Instant;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A point to restore to: exactly one of a time on the source's own clock, an instant, or a mark.
 *
 * @param beforeMark leave the marked transaction itself out
 */
public record RestoreTo(
    @Nullable LocalDateTime serverTime,
    @Nullable Instant instant,
    @Nullable String mark,
    boolean beforeMark) {}
