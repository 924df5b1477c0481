package dev.dbadesk.inventory.audit;

import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventData;
import dev.dbadesk.events.FollowUpNews;
import dev.dbadesk.messaging.EventHandler;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.inject.Inject;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Lets the news of follow-ups through to the audit log. */
@Decorator
@Priority(1)
public class FollowUpInbox implements EventHandler {
  private final EventHandler others;

  @Inject
  public FollowUpInbox(@Delegate EventHandler others) {
    this.others = others;
  }

  @Override
  public boolean wants(EventData data) {
    return data instanceof FollowUpNews || others.wants(data);
  }

  @Override
  public void handle(Handle transaction, List<Event> events) {
    others.handle(transaction, events);
  }
}
