package dev.dbadesk.intake.request;

import java.util.List;

/** Tells people what one kind of request will do, where its payload alone does not. */
public interface Describer {
  String kind();

  /** Shown as {@code parameters} to everyone who may see the request. */
  default Object parameters(Request request) {
    return request.payload();
  }

  /** Lines for the mail that calls the approvers. */
  default List<String> forApprovers(Request request) {
    return List.of();
  }
}
