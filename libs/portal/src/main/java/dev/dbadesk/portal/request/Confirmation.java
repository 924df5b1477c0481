package dev.dbadesk.portal.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import dev.dbadesk.service.Problem;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Every action goes by a page that says what it will do. A refusal returns there with what was
 * typed.
 */
final class Confirmation {
  private Confirmation() {}

  static Reply ask(Visit visit, Action action) {
    return form(visit, Shown.of(visit), action);
  }

  static Reply answer(Visit visit, Action action) {
    Shown shown = Shown.of(visit);
    if (visit.field("confirmed").isEmpty()) {
      return form(visit, shown, action);
    }
    try {
      if (action == Action.RESUME && !visit.field("doubt").equals(shown.doubt())) {
        throw Problem.conflict(
            "The request has moved on since you opened this page, so nothing was done. Look at it again.");
      }
      Map<String, Object> body = new HashMap<>(typed(visit, action));
      Map<String, String> variables = variables(visit);
      if (action == Action.PROMOTE && !variables.isEmpty()) {
        body.put("variables", variables);
      }
      JsonNode answer = visit.api().post(shown.api(action.word()), body);
      return action == Action.PASSWORD
          ? shown.view("password").with("credentials", answer)
          : Reply.redirect(Shown.pageOf(answer.path("id").asText()));
    } catch (Problem problem) {
      return form(visit, shown, action)
          .with("refusal", problem.detail())
          .with("gone", problem.status() == 410)
          .withStatus(problem.status());
    }
  }

  private static Reply.View form(Visit visit, Shown shown, Action action) {
    boolean allowed = shown.may(action.word());
    return shown
        .view("confirm")
        .with("action", action.word())
        .with("allowed", allowed)
        .with("typed", typed(visit, action))
        .with(
            "variables",
            action == Action.PROMOTE && allowed
                ? visit.api().get(shown.api("scripts").with("limit", 1)).path("variables")
                : null)
        .with("retype", !variables(visit).isEmpty());
  }

  /** Each is one line of text to the API. */
  private static Map<String, String> typed(Visit visit, Action action) {
    return action.fields().stream()
        .filter(name -> !visit.field(name).isBlank())
        .collect(
            Collectors.toMap(
                name -> name, name -> visit.field(name).strip().replaceAll("\\s*\\R\\s*", " ")));
  }

  /** The new values, which may be secret and so never go back to the browser. */
  private static Map<String, String> variables(Visit visit) {
    return visit.fields("variable").stream()
        .distinct()
        .filter(name -> !visit.field("value-" + name).isEmpty())
        .collect(Collectors.toMap(name -> name, name -> visit.field("value-" + name)));
  }
}
