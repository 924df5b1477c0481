package dev.dbadesk.stack.faults;

import java.time.Duration;
import java.util.Set;

/**
 * What a fault run does.
 *
 * @param lease the services' {@code dbadesk.work.lease}, which a freeze must outlast
 */
public record FaultOptions(
    long seed, int requests, int faults, Set<FaultKind> kinds, Duration lease) {}
