package dev.dbadesk.portal.home;

import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import dev.dbadesk.service.Problem;

/** Keeps a page, and what was typed in it, when the API refuses its values or is down. */
final class Answers {
  private Answers() {}

  /** The view gets the answer under this name, or else {@code problem}. */
  static Reply.View into(Reply.View view, String name, Visit visit, Link address) {
    try {
      return view.with(name, visit.api().get(address));
    } catch (Problem problem) {
      if (problem.status() != 400 && problem.status() < 500) {
        throw problem;
      }
      // htmx shows only a success in place.
      return view.with("problem", problem.detail())
          .withStatus(visit.isHtmx() ? 200 : problem.status());
    }
  }
}
