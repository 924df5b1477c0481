package dev.dbadesk.events;

import java.util.List;
import java.util.UUID;

/** A worker has found more steps for a request, such as the databases of an instance. */
public record StepsPlanned(UUID requestId, int run, List<Step> steps) implements EventData {}
