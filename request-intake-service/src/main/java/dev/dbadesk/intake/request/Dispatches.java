package dev.dbadesk.intake.request;

import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestStatus;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Tells a dispatch that intake sent, and still waits on, from any other. */
public final class Dispatches {
  private Dispatches() {}

  /** Locks the request, so that the answer holds until the transaction ends. */
  public static boolean isAwaited(Handle transaction, RequestDispatched dispatch) {
    return Requests.lock(transaction, dispatch.requestId())
        .filter(
            request ->
                request.state().status() == RequestStatus.QUEUED
                    && request.state().run() == dispatch.run())
        .filter(
            request ->
                request.summary().equals(dispatch.request())
                    && request.payload().equals(dispatch.payload()))
        .filter(request -> !Line.holds(transaction, request.id()))
        .filter(
            request ->
                dispatch.resumption() == null
                    || Requests.resumption(transaction, request.id())
                        .equals(Optional.of(dispatch.resumption())))
        .isPresent();
  }
}
