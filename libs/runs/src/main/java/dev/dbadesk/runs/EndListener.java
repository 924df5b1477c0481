package dev.dbadesk.runs;

import dev.dbadesk.events.EndRequested;
import org.jdbi.v3.core.Handle;

/** Hears that someone wants to end early what a request has left in place. */
public interface EndListener {
  void end(Handle transaction, EndRequested asked);
}
