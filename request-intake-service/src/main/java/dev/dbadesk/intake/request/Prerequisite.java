package dev.dbadesk.intake.request;

import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Something that must be done for a request before it is approved or run, such as a rehearsal. */
public interface Prerequisite {
  /** How far it is. */
  enum State {
    MET,
    WAITING,
    FAILED
  }

  /** {@code message} is for the requestor and, once it is met, for the approvers. */
  record Standing(State state, String message) {}

  /** The field under which a request shows it. */
  String name();

  /**
   * Nothing, if the request has no need of it. Asked about once a second while it waits, with the
   * request locked, and may submit a part.
   */
  Optional<Standing> standing(Handle transaction, Request request);

  /** As {@link #standing}, for a request that has just been inserted. */
  default Optional<Standing> firstStanding(Handle transaction, Request request) {
    return standing(transaction, request);
  }

  Optional<Object> show(Handle handle, Request request);

  /** As {@link #show}, at a size that does not grow with the request's. */
  default Optional<Object> showBriefly(Handle handle, Request request) {
    return show(handle, request);
  }
}
