package dev.dbadesk.inventory.baseline;

import org.jspecify.annotations.Nullable;

/** What a host script must know of an instance, as last collected. */
record HostFacts(boolean linux, @Nullable String instanceName, @Nullable Integer port) {}
