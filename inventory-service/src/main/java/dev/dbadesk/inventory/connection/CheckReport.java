package dev.dbadesk.inventory.connection;

import dev.dbadesk.service.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a connection check found. It is ok if nothing failed. */
public record CheckReport(String instance, boolean ok, List<Outcome> checks) {
  /** For a terminal. A server's words cannot start a line or move the cursor. */
  String text() {
    List<String> lines = new ArrayList<>(List.of("Connection check of " + instance));
    String login = "";
    for (Outcome outcome : checks) {
      if (!outcome.login().equals(login)) {
        login = outcome.login();
        lines.addAll(List.of("", login + " login"));
      }
      lines.add(
          "  %-8s %s"
              .formatted(
                  outcome.result() == Outcome.Result.FAILED ? "FAILED" : outcome.result().wire(),
                  outcome.check()));
      Stream.of(
              Stream.ofNullable(outcome.message()),
              Stream.ofNullable(outcome.advice()),
              outcome.grants().stream().map(grant -> "  " + grant))
          .flatMap(part -> part)
          .forEach(line -> lines.add(" ".repeat(11) + line));
    }
    long failed =
        checks.stream().filter(outcome -> outcome.result() == Outcome.Result.FAILED).count();
    lines.addAll(List.of("", ok ? "Nothing failed." : Wording.count(failed, "check") + " failed."));
    if (checks.stream().anyMatch(outcome -> !outcome.grants().isEmpty())) {
      lines.add(
          "A sysadmin can run the statements above. Those under 'limited' are only for work that you want done here.");
    }
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", " ") + "\n")
        .collect(Collectors.joining());
  }
}
