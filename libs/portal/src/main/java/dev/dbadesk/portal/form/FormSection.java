package dev.dbadesk.portal.form;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;
import dev.dbadesk.portal.Visit;
import dev.dbadesk.service.Problem;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** New request: choose a kind, fill in its form, read the preview and submit. */
public final class FormSection implements Section {
  static final String PATH = "/portal/new";
  private static final DateTimeFormatter TAG_TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);

  @Override
  public void install(Routes routes) {
    routes.get(PATH, FormSection::page);
    routes.get(PATH + "/:kind/lists", FormSection::refreshedLists);
    routes.upload(PATH + "/:kind/preview", visit -> new Sending(visit).preview());
    routes.upload(PATH + "/:kind/sql", visit -> new Sending(visit).download());
    routes.upload(PATH + "/:kind/submit", visit -> new Sending(visit).submit());
  }

  private static Reply page(Visit visit) {
    if (!visit.viewer().maySubmit()) {
      throw Problem.forbidden(
          "Only a requester or a DBA can send a request. Ask a DBA for that role.");
    }
    return visit.query("kind").isEmpty()
        ? chooser(visit)
        : form(visit, Kinds.named(visit.query("kind")));
  }

  private static Reply chooser(Visit visit) {
    JsonNode targets = Places.ask(visit.api());
    return Reply.view("form/chooser")
        .with("families", Kinds.FAMILIES)
        .with(
            "closed",
            Kinds.all().stream().filter(kind -> new Places(targets, kind).isEmpty()).toList());
  }

  private static Reply form(Visit visit, Kind kind) {
    Lists lists = lists(visit, kind);
    // A link fills in only what is in plain sight, never an option under "More options".
    Map<String, String> values =
        Map.of(
            "database", visit.query("database"),
            "databases", visit.query("database"),
            "request", visit.query("request"),
            "tag", visit.query("tag").isEmpty() ? suggestedTag(visit, kind) : visit.query("tag"));
    return Reply.view("form/form")
        .with("kind", kind)
        .with("lists", lists)
        .with("values", values)
        .with("nonce", UUID.randomUUID());
  }

  /** A release has a name of its own, which is what keeps it from running twice. */
  private static String suggestedTag(Visit visit, Kind kind) {
    return kind.isDeployment()
        ? ""
        : kind.name() + "-" + TAG_TIME.format(ZonedDateTime.now(visit.zone()));
  }

  private static Reply refreshedLists(Visit visit) {
    return Reply.view("form/suggestions")
        .with("lists", lists(visit, Kinds.named(visit.part("kind"))));
  }

  private static Lists lists(Visit visit, Kind kind) {
    Places places = new Places(Places.ask(visit.api()), kind);
    return new Lists(
        visit.api(), places, kind, visit.viewer(), visit.query("target"), visit.query("source"));
  }
}
