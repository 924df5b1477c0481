package dev.dbadesk.messaging;

import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventData;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** What a service does with the events that it reads. Each service has one. */
public interface EventHandler {
  /** Whether it has any use for this event. */
  boolean wants(EventData data);

  /**
   * Stores the effect of events not seen before, in their order, in the transaction that marks them
   * as seen. An event that makes it throw goes to the dead-letter topic, so work that can fail for
   * a while belongs in the {@link WorkQueue}.
   */
  void handle(Handle transaction, List<Event> events);
}
