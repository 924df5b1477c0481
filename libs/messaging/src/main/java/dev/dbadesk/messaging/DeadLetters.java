package dev.dbadesk.messaging;

import dev.dbadesk.events.CancelRequested;
import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventData;
import dev.dbadesk.events.EventType;
import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * This service's dead letters. A replay hands the stored record to this service alone, as the inbox
 * would have: nothing is written to Kafka, and an event that has been handled is not handled again.
 */
@Singleton
class DeadLetters {
  private static final Logger LOG = Logger.getLogger(DeadLetters.class);
  private static final int MOST_LISTED = 200;

  private final Jdbi jdbi;
  private final EventHandler handler;
  private final String service;

  DeadLetters(
      Jdbi jdbi,
      EventHandler handler,
      @ConfigProperty(name = "quarkus.application.name") String service) {
    this.jdbi = jdbi;
    this.handler = handler;
    this.service = service;
  }

  /** Bodies are read one at a time, as each can be a megabyte. */
  DeadLetter.Oldest oldest() {
    return jdbi.withHandle(
        handle ->
            new DeadLetter.Oldest(
                DeadLetterRow.oldestOpen(handle, MOST_LISTED).stream()
                    .flatMap(id -> DeadLetterRow.find(handle, id).stream())
                    .map(row -> opened(row).letter())
                    .toList(),
                DeadLetterRow.countOpen(handle)));
  }

  DeadLetter.Opened open(UUID id) {
    return opened(unsettled(id, jdbi.withHandle(handle -> DeadLetterRow.find(handle, id))));
  }

  void replay(UUID id, DeadLetter.Order order) {
    try {
      jdbi.useTransaction(
          transaction -> {
            DeadLetterRow row = unsettled(id, DeadLetterRow.lock(transaction, id));
            Event event =
                eventOf(row)
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                "This release does not know the event's type, or not on that topic."));
            if (handler.wants(event.data())
                && !Inbox.markSeen(transaction, List.of(event)).isEmpty()) {
              handler.handle(transaction, withCancel(event, order.cancelledBy()));
            }
            row.settle(transaction, "replayed", order.by());
          });
    } catch (Problem e) {
      throw e;
    } catch (RuntimeException e) {
      if (Database.isOutage(e)) {
        throw Problem.unavailable(
            "The database of " + service + " is not answering. Try again shortly.");
      }
      throw Problem.cannotRun(
          "%s still cannot take the record. Mend the cause and replay it again, or dismiss it. %s"
              .formatted(service, DeadLetterRow.reasonOf(e)));
    }
    LOG.infof("Dead letter %s was replayed", id);
  }

  void dismiss(UUID id, DeadLetter.Order order) {
    jdbi.useTransaction(
        transaction ->
            unsettled(id, DeadLetterRow.lock(transaction, id))
                .settle(transaction, "dismissed", order.by()));
    LOG.infof("Dead letter %s was dismissed", id);
  }

  /** A cancel that came while the request lay here found nothing to stop, so it is said again. */
  private static List<Event> withCancel(Event event, @Nullable String cancelledBy) {
    if (cancelledBy != null && event.data() instanceof RequestDispatched dispatch) {
      CancelRequested cancel =
          new CancelRequested(dispatch.requestId(), dispatch.run(), cancelledBy);
      return List.of(event, new Event(UUID.randomUUID(), event.source(), event.time(), cancel));
    }
    return List.of(event);
  }

  private DeadLetter.Opened opened(DeadLetterRow row) {
    EventData data = dataOf(row);
    return new DeadLetter.Opened(
        new DeadLetter(
            row.id(),
            service,
            row.origin(),
            row.reason(),
            row.setAsideAt(),
            data == null ? null : EventType.of(data).type(),
            data == null || data instanceof FindingChanged ? null : data.requestId()),
        data instanceof RequestDispatched dispatch ? dispatch : null);
  }

  private static @Nullable EventData dataOf(DeadLetterRow row) {
    try {
      return eventOf(row).map(Event::data).orElse(null);
    } catch (IllegalArgumentException unreadable) {
      return null;
    }
  }

  /** An event counts only on its own topic, whose writers Kafka's ACLs limit. */
  private static Optional<Event> eventOf(DeadLetterRow row) {
    return Event.parse(row.body())
        .filter(event -> EventType.of(event.data()).topic().equals(row.topic()));
  }

  private DeadLetterRow unsettled(UUID id, Optional<DeadLetterRow> found) {
    DeadLetterRow row =
        found.orElseThrow(
            () ->
                Problem.notFound(
                    "%s has no dead letter %s. GET /api/v1/dead-letters lists them."
                        .formatted(service, id)));
    if (row.settled() != null) {
      throw Problem.conflict("The dead letter has already been " + row.settled() + ".");
    }
    return row;
  }
}
