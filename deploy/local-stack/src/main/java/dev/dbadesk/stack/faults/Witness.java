package dev.dbadesk.stack.faults;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Mail;
import dev.dbadesk.stack.client.Mailbox;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.faults.Facts.Account;
import dev.dbadesk.stack.faults.Facts.Step;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers the {@link Facts}: from the REST API, the mailbox, and the targets themselves. */
final class Witness {
  private static final String OURS = "?environment=faults&limit=500";

  private final Replicas replicas;
  private final Targets targets;
  private final Plan plan;
  private final Mailbox mailbox;
  private final Set<String> before;
  private final Map<Errand, Account> accounts = new HashMap<>();

  /** Notes how the targets stand now. */
  Witness(Replicas replicas, Targets targets, Plan plan, Path mailDir) throws SQLException {
    this.replicas = replicas;
    this.targets = targets;
    this.plan = plan;
    this.mailbox = new Mailbox(mailDir);
    this.before = targets.fixtures();
  }

  /** Asks after the requests that were not yet at rest, and says how many still are not. */
  long follow(Map<Errand, String> ids) {
    ids.forEach(
        (errand, id) -> {
          Account known = accounts.get(errand);
          if (known == null || !known.atRest()) {
            accounts.put(errand, ask(id));
          }
        });
    return accounts.values().stream().filter(account -> !account.atRest()).count();
  }

  private Account ask(String id) {
    Reply reply = get(DeskClient.REQUESTS + "/" + id);
    if (reply.status() == 404) {
      return new Account("lost", reply.detail(), Map.of());
    }
    JsonNode request = reply.expect(200).json();
    return account(request, request.path("steps"));
  }

  Facts gather(Map<Errand, String> ids) throws IOException, SQLException {
    follow(ids);
    Map<String, List<JsonNode>> byTag = list(DeskClient.REQUESTS, "tag");
    Map<String, List<JsonNode>> steps = list("/api/v1/history/steps", "requestId");
    List<Facts.Request> requests = new ArrayList<>();
    for (Errand errand : plan.errands()) {
      requests.add(
          new Facts.Request(
              errand,
              Objects.requireNonNull(accounts.get(errand)),
              byTag.getOrDefault(errand.tag(), List.of()).stream()
                  .map(
                      entry ->
                          account(entry, steps.getOrDefault(entry.path("id").asText(), List.of())))
                  .toList()));
    }
    Set<String> subjects =
        mailbox.matching(mail -> mail.to().contains(Role.REQUESTER.email())).stream()
            .map(Mail::subject)
            .collect(Collectors.toSet());
    return new Facts(
        requests, targets.marks(), targets.refreshed(plan), subjects, before, targets.fixtures());
  }

  private static Account account(JsonNode request, Iterable<JsonNode> steps) {
    Map<String, Step> byName = new HashMap<>();
    for (JsonNode step : steps) {
      if (!step.path("superseded").asBoolean()) {
        byName.put(
            step.path("name").asText(),
            new Step(step.path("status").asText(), step.path("partlyApplied").asBoolean()));
      }
    }
    return new Account(request.path("status").asText(), request.path("message").asText(), byName);
  }

  /** Every page of a list in history, grouped by a field. */
  private Map<String, List<JsonNode>> list(String route, String field) {
    Map<String, List<JsonNode>> items = new HashMap<>();
    for (String next = route + OURS; !next.isEmpty(); ) {
      JsonNode page = get(next).expect(200).json();
      page.path("items")
          .forEach(
              item ->
                  items
                      .computeIfAbsent(item.path(field).asText(), any -> new ArrayList<>())
                      .add(item));
      next = page.path("next").asText();
    }
    return items;
  }

  private Reply get(String path) {
    return replicas.call("an answer from " + path, client -> client.get(path));
  }
}
