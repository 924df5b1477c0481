package dev.dbadesk.intake.approval;

import dev.dbadesk.events.Approval;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.service.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How a request's approvals stand.
 *
 * @param submitterEmail the address of the token that sent it, which may not be the requestor's
 * @param digest identifies the request as it is stored; an approval of anything else is void
 */
public record Tally(
    RequestSummary request,
    @Nullable String submitterEmail,
    String digest,
    int needed,
    List<Approval> decisions) {
  /** The tally as the API shows it. */
  @Schema(name = "Approvals")
  public record View(int needed, int given, String digest, List<Approval> decisions) {}

  public List<Approval> approvals() {
    return decisions.stream().filter(decision -> decision.approves(digest)).toList();
  }

  public View view() {
    return new View(needed, approvals().size(), digest, decisions);
  }

  boolean isComplete() {
    return approvals().size() >= needed;
  }

  /** With one more decision. Tokens that share a name or an address are one person. */
  Tally with(Approval decision) {
    if (decision.by().equals(request.submittedBy())
        || decision.email().equalsIgnoreCase(request.requestor())
        || decision.email().equalsIgnoreCase(submitterEmail)) {
      throw Problem.forbidden(
          "Whoever submitted a request, or is its requestor, cannot approve or reject it. Ask another approver.");
    }
    if (!decision.digest().equals(digest)) {
      throw Problem.conflict(
          "The digest is not this request's. Read the request again, and give its approval.digest.");
    }
    if (decision.approves(digest)
        && approvals().stream()
            .anyMatch(
                given ->
                    given.by().equals(decision.by())
                        || given.email().equalsIgnoreCase(decision.email()))) {
      throw Problem.conflict(
          "You have already approved this request. It needs %d different approvers."
              .formatted(needed));
    }
    return new Tally(
        request,
        submitterEmail,
        digest,
        needed,
        Stream.concat(decisions.stream(), Stream.of(decision)).toList());
  }
}
