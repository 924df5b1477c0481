package dev.dbadesk.portal.tokens;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;
import dev.dbadesk.portal.Visit;
import dev.dbadesk.service.Problem;
import java.util.List;
import java.util.Map;

/** Lists, issues and revokes API tokens. */
public final class TokenSection implements Section {
  private static final String PAGE = "/portal/tokens";
  private static final Link API = Link.to("/api/v1/tokens");

  /** A role on offer. */
  public record Choice(String role, boolean chosen) {}

  /** A token in the list. */
  public record Row(JsonNode token, boolean revocable) {}

  @Override
  public void install(Routes routes) {
    routes.get(PAGE, TokenSection::page);
    routes.post(PAGE, TokenSection::issue);
    routes.post(
        PAGE + "/:id/revoke",
        visit -> {
          visit.api().send("DELETE", API.slash(visit.part("id")), null);
          return Reply.redirect(PAGE);
        });
  }

  private static Reply issue(Visit visit) {
    try {
      return Reply.view("tokens/issued").with("issued", visit.api().post(API, typed(visit)));
    } catch (Problem problem) {
      return page(visit).with("refusal", problem.detail()).withStatus(problem.status());
    }
  }

  private static Map<String, Object> typed(Visit visit) {
    return Map.of(
        "name",
        visit.field("name"),
        "roles",
        visit.fields("roles"),
        "environments",
        visit.field("environments"),
        "expiresInDays",
        visit.field("expiresInDays"));
  }

  private static Reply.View page(Visit visit) {
    JsonNode me = visit.api().get("/api/v1/me");
    List<String> roles = me.path("roles").valueStream().map(JsonNode::asText).toList();
    return Reply.view("tokens/tokens")
        .with("typed", typed(visit))
        .with(
            "choices",
            roles.stream()
                .map(role -> new Choice(role, visit.fields("roles").contains(role)))
                .toList())
        .with(
            "rows",
            visit
                .api()
                .get(API)
                .path("items")
                .valueStream()
                .map(
                    token ->
                        new Row(
                            token,
                            token.path("state").asText().equals("active")
                                && (roles.contains(Caller.DBA)
                                    || token.path("owner").equals(me.path("name")))))
                .toList());
  }
}
