package dev.dbadesk.portal.request;

import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;

/** One request: how it stands, its frozen scripts, and what can be done with it. */
public final class RequestSection implements Section {
  private static final String PAGE = "/portal/requests/:id";

  @Override
  public void install(Routes routes) {
    routes.get(PAGE, RequestPage::whole);
    routes.get(PAGE + "/live", RequestPage::changes);
    routes.get(PAGE + "/scripts", ScriptPages::list);
    routes.get(PAGE + "/script", ScriptPages::file);
    for (Action action : Action.values()) {
      routes.get(PAGE + "/" + action.word(), visit -> Confirmation.ask(visit, action));
      routes.post(PAGE + "/" + action.word(), visit -> Confirmation.answer(visit, action));
    }
  }
}
