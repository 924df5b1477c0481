package dev.dbadesk.events;

import java.time.Duration;

/** How a topic is created. Consumers may count on these figures. */
public record Topic(String name, int partitions, Duration retention) {}
