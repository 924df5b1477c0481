package dev.dbadesk.inventory.findings;

import dev.dbadesk.events.Severity;

/**
 * How many findings of one kind are open on an instance.
 *
 * @param acknowledged how many of those are acknowledged
 */
public record FindingCount(
    String instance, String check, Severity severity, long open, long acknowledged) {}
