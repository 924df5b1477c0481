package dev.dbadesk.notifier;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.TokenFile;
import dev.dbadesk.events.RequestSummary;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Who is called on to approve: everyone with an approver's token. */
@Singleton
class Approvers {
  private final List<Caller> approvers;

  Approvers(@ConfigProperty(name = "dbadesk.tokens-file") Path file) {
    this.approvers =
        TokenFile.read(file, System.getenv()).values().stream()
            .filter(caller -> caller.has(Caller.APPROVER))
            .toList();
  }

  /** Their addresses, but for those who asked for it. */
  List<String> of(RequestSummary request) {
    return approvers.stream()
        .filter(
            approver ->
                !approver.name().equals(request.submittedBy())
                    && !approver.email().equalsIgnoreCase(request.requestor()))
        .map(Caller::email)
        .distinct()
        .sorted()
        .toList();
  }
}
